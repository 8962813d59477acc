//go:build !linux

package main

import (
	"math"
	"os"
)

// Memory is measured only on Linux.

func peakMemory(*os.ProcessState) float64 { return math.NaN() }

func memoryNow(int) float64 { return math.NaN() }
