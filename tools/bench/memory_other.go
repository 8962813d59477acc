//go:build !linux

package main

import "math"

// Memory is measured only on Linux.

func peakMemory(int) float64 { return math.NaN() }

func memoryNow(int) float64 { return math.NaN() }

func descendantsMemory(int) float64 { return math.NaN() }
