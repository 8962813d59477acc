package main

import (
	"bytes"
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

// cost is what a command took: wall time, CPU time, and the peak memory of its own process in MiB.
type cost struct {
	time, cpu time.Duration
	memory    float64
}

// trial runs a command once, after any preparation that is not timed.
type trial func() cost

func timed(name string, args ...string) cost {
	cmd := exec.Command(name, args...)
	start := time.Now()
	// The peak that the system reports at the end could be the browser's, or this program's own.
	memory := peakOf(cmd, 20*time.Millisecond, peakMemory)
	return cost{time.Since(start), cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime(), memory}
}

// peakOf runs a command, samples it at intervals, and returns the largest sample.
func peakOf(cmd *exec.Cmd, interval time.Duration, sample func(pid int) float64) (peak float64) {
	var said bytes.Buffer
	cmd.Stdout = &said
	cmd.Stderr = &said
	must(cmd.Start())
	ended := make(chan error)
	go func() { ended <- cmd.Wait() }()
	for {
		select {
		case <-time.After(interval):
			peak = max(peak, sample(cmd.Process.Pid))
		case err := <-ended:
			if err != nil {
				must(fmt.Errorf("%s: %w\n%s", cmd, err, &said))
			}
			return peak
		}
	}
}

// cold runs a command with no output from before. The old output is moved aside and not deleted,
// as some file systems are slow for a while after a large deletion.
func (b *bench) cold(output, name string, args ...string) trial {
	return func() cost {
		if _, err := os.Stat(output); err == nil {
			must(os.Rename(output, filepath.Join(b.newFolder(), "output")))
		}
		return timed(name, args...)
	}
}

// medians runs the trials once to warm the caches, and then takes their medians.
func (b *bench) medians(trials ...trial) []cost {
	mediansOf(1, trials)
	return mediansOf(b.runs, trials)
}

// printMedians is medians for trials that print, which are too slow to run as often.
func (b *bench) printMedians(trials ...trial) []cost { return mediansOf(min(b.runs, 3), trials) }

// mediansOf runs the trials in turn, so that a busy moment slows them alike.
func mediansOf(rounds int, trials []trial) []cost {
	runs := make([][]cost, len(trials))
	for range rounds {
		for i, run := range trials {
			runs[i] = append(runs[i], run())
		}
	}
	var costs []cost
	for _, own := range runs {
		costs = append(costs, medianCost(own))
	}
	return costs
}

func medianCost(runs []cost) cost {
	var times, cpus []time.Duration
	var memories []float64
	for _, c := range runs {
		times = append(times, c.time)
		cpus = append(cpus, c.cpu)
		memories = append(memories, c.memory)
	}
	return cost{median(times), median(cpus), median(memories)}
}

func median[T cmp.Ordered](values []T) T { return slices.Sorted(slices.Values(values))[len(values)/2] }
