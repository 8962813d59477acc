package main

import (
	"context"

	"github.com/spf13/cobra"

	"iap/internal/diag"
	"iap/internal/workflow"
	"iap/internal/workflow/archive"
)

func archiveCommand(a *app) *cobra.Command {
	var opt workflow.ArchiveOptions
	cmd := &cobra.Command{
		Use:   "archive --out FILE.zip",
		Short: "Write the incident's whole record as one zip file",
		Long: `Write the incident's whole record as one zip file, which needs no iap to read.

It has every revision's PDF as issued, the corrections sheets, each period's logs
and other forms as PDF, the sources, checksums and an index page. Performance
ratings and injury reports are in a folder named PRIVATE.`,
		Example: "  iap archive --out cedar-creek.zip",
		Args:    cobra.NoArgs,
		RunE:    func(cmd *cobra.Command, _ []string) error { return a.archive(cmd.Context(), opt) },
	}
	cmd.Flags().StringVar(&opt.Out, "out", "", "the zip `file` to write")
	_ = cmd.MarkFlagRequired("out") // the flag is there
	return cmd
}

func (a *app) archive(ctx context.Context, opt workflow.ArchiveOptions) error {
	result, err := a.incident().Archive(ctx, opt)
	a.report(result.Diags)
	if !result.Written {
		return err
	}
	a.sayf("Wrote %s: %s, %s (%d withdrawn) and %s. Extract it, and open index.html.", opt.Out, diag.Plural(result.Periods, "period"),
		diag.Plural(result.Revisions, "revision"), result.Withdrawn, diag.Plural(result.Records, "other form"))
	if len(result.Drafts) > 0 {
		a.sayf("Not approved, so marked DRAFT: the working copy of %s.", someOf(result.Drafts))
	}
	if result.Private > 0 {
		a.sayf("Its folder %s has %s. Take that out before you pass the record on.", archive.PrivateDir, diag.Plural(result.Private, "private form"))
	}
	if err != nil {
		a.warnf("The archive has the files with the errors above as they are. Fix what you can, and archive again.")
	}
	return err
}
