package main

import (
	"fmt"
	"os"
	"syscall"
)

func peakMemory(state *os.ProcessState) float64 {
	return float64(state.SysUsage().(*syscall.Rusage).Maxrss) / 1024
}

func memoryNow(pid int) float64 {
	statm, err := os.ReadFile(fmt.Sprintf("/proc/%d/statm", pid))
	must(err)
	var size, resident int
	_, err = fmt.Sscan(string(statm), &size, &resident)
	must(err)
	return float64(resident*os.Getpagesize()) / (1 << 20)
}
