package main

import (
	"fmt"
	"os"
	"strconv"
	"strings"
)

// Memory is in MiB.

func peakMemory(pid int) float64 { return procNumber(pid, "status", "VmHWM") / 1024 }

func memoryNow(pid int) float64 { return procNumber(pid, "status", "VmRSS") / 1024 }

// descendantsMemory adds up the processes that one has started, and those that they have. It uses
// the proportional set size, so that memory which they share is counted once.
func descendantsMemory(pid int) (total float64) {
	entries, err := os.ReadDir("/proc")
	must(err)
	children := map[int][]int{}
	for _, entry := range entries {
		if child, err := strconv.Atoi(entry.Name()); err == nil {
			parent := int(procNumber(child, "status", "PPid"))
			children[parent] = append(children[parent], child)
		}
	}
	for queue := children[pid]; len(queue) > 0; queue = queue[1:] {
		total += procNumber(queue[0], "smaps_rollup", "Pss") / 1024
		queue = append(queue, children[queue[0]]...)
	}
	return total
}

// procNumber reads a field from one of a process's files in /proc. It returns 0 if the process has ended.
func procNumber(pid int, file, field string) float64 {
	text, err := os.ReadFile(fmt.Sprintf("/proc/%d/%s", pid, file))
	_, rest, found := strings.Cut(string(text), "\n"+field+":")
	if err != nil || !found {
		return 0
	}
	var n float64
	_, err = fmt.Sscan(rest, &n)
	must(err)
	return n
}
