package build

import (
	"testing"

	"iap"
	"iap/internal/source/snapshot"
	"iap/internal/testkit/plantest"
)

func TestCheckingLeavesTheSharedPlanAsItWas(t *testing.T) {
	inc := Open(snapshot.New(plantest.FS("-- maps/broken.geojson --\n{\n")), iap.Builtin)
	j := inc.newJob(inc.Periods[0], inc.loader)
	before := j.own().Diags.String()
	if j.checked().Diags.String() == before {
		t.Fatal("the check found nothing")
	}
	if after := j.own().Diags.String(); after != before {
		t.Errorf("the plan that other periods read had\n%s\nand now has\n%s", before, after)
	}
}
