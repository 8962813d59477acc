package main

import (
	"cmp"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"time"
)

func must(err error) {
	if err != nil {
		log.Panic(err) // not Fatal, so that the scratch folder and the browser are cleaned up
	}
}

// cost is the wall time of a command, and its peak memory in MiB.
type cost struct {
	time   time.Duration
	memory float64
}

// trial runs a command once, after any preparation that is not timed.
type trial func() cost

func timed(name string, args ...string) cost {
	cmd := exec.Command(name, args...)
	start := time.Now()
	if said, err := cmd.CombinedOutput(); err != nil {
		must(fmt.Errorf("%s %v: %w\n%s", name, args, err, said))
	}
	return cost{time.Since(start), peakMemory(cmd.ProcessState)}
}

// cold runs a command with no output from before. The old output is moved aside and not deleted,
// as some file systems are slow for a while after a large deletion.
func (b *bench) cold(output, name string, args ...string) trial {
	return func() cost {
		if _, err := os.Stat(output); err == nil {
			aside, err := os.MkdirTemp(b.scratch, "old")
			must(err)
			must(os.Rename(output, filepath.Join(aside, "output")))
		}
		return timed(name, args...)
	}
}

// medians runs the trials in turn, so that a busy moment slows them alike. The first round only warms the caches.
func (b *bench) medians(trials ...trial) []cost {
	times, memories := make([][]time.Duration, len(trials)), make([][]float64, len(trials))
	for round := range b.runs + 1 {
		for i, run := range trials {
			if c := run(); round > 0 {
				times[i], memories[i] = append(times[i], c.time), append(memories[i], c.memory)
			}
		}
	}
	var costs []cost
	for i := range trials {
		costs = append(costs, cost{median(times[i]), median(memories[i])})
	}
	return costs
}

func median[T cmp.Ordered](values []T) T { return slices.Sorted(slices.Values(values))[len(values)/2] }
