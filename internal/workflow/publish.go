package workflow

import (
	"context"
	"errors"
	"path/filepath"
	"strings"

	"iap/internal/build"
	"iap/internal/diag"
	"iap/internal/plan/public"
	"iap/internal/render"
	"iap/internal/share"
)

// PublishOptions says what to put on which share.
type PublishOptions struct {
	// Dest is a folder, a mapped drive or a UNC path.
	Dest string
	// Draft adds the working copies that are not approved. Public publishes the edition that may be posted.
	Draft, Public bool
	// DryRun reports what would be done, and writes nothing.
	DryRun bool
	// Starting, if not nil, is told of each revision, such as "op-02/rev-1", before it is made and copied. n counts from 1.
	Starting func(revision string, n, of int)
}

// PublishResult is what became of the share.
type PublishResult struct {
	share.Report
	// Withheld lists what was left out of the revisions that were published.
	Withheld []public.Withheld
	// Unapproved names the periods whose working copies were not published, so that nobody thinks an edit has gone out.
	Unapproved []string
	// NewerPages has the forms outside the plan that were written after its approval, such as "op-02/214-smith".
	NewerPages []string
	Diags      diag.List
}

// Publish brings a share up to date.
func (in Incident) Publish(ctx context.Context, opt PublishOptions) (result PublishResult, err error) {
	if err := checkDestination(opt.Dest); err != nil {
		return result, err
	}
	dest, err := in.outputPath(opt.Dest)
	if err != nil {
		return result, err
	}
	inc := in.Open()
	offer, problems := inc.Offer(build.OfferOptions{Draft: opt.Draft, Public: opt.Public, Browser: in.Browser,
		Withheld: func(list []public.Withheld) { result.Withheld = append(result.Withheld, list...) }})
	result.Diags = problems
	if problems.HasErrors() {
		return result, errors.New("nothing was published: fix the errors above")
	}
	layouts, err := render.LoadShare(inc.Layouts)
	if err != nil {
		return result, err
	}
	result.Report, err = share.Publish(ctx, dest, offer, share.Options{
		Layouts: layouts, DryRun: opt.DryRun, Now: in.now, Starting: opt.Starting,
		Waiting: func(who string) {
			in.noticef("A publish from %s has the share. Waiting to see whether it is still at work.", who)
		},
		Progress: func(done, total int64) { in.progress(int(done>>10), int(total>>10), "copying") },
	})
	if err != nil || opt.Draft {
		return result, err
	}
	for _, period := range inc.Periods {
		if inc.MatchingRevision(period) == nil {
			result.Unapproved = append(result.Unapproved, period.Folder)
		}
		if period.End.At.Before(in.now()) && period != inc.Periods[len(inc.Periods)-1] {
			continue // nobody is waiting for the logs of a shift that is over
		}
		for _, stem := range inc.NewerPages(period) {
			result.NewerPages = append(result.NewerPages, period.Slug+"/"+stem)
		}
	}
	return result, nil
}

func checkDestination(dest string) error {
	switch {
	case strings.TrimSpace(dest) == "":
		return usagef("DEST is empty; name the folder to publish to")
	case strings.Contains(dest, "://"):
		return usagef("%s is an address, and DEST must be a folder; connect to the share first, and give its path", dest)
	case strings.HasPrefix(dest, `\\`) && filepath.Separator != '\\':
		return usagef("%s is a Windows path; on this system, mount the share first, and give the folder where it is mounted", dest)
	}
	return nil
}
