package main

import (
	"testing"

	"iap"
	"iap/internal/build"
	"iap/internal/serve/live"
	"iap/internal/source"
	"iap/internal/source/snapshot"
)

// These run the same workloads in this process and write nothing, for use with -cpuprofile.

func benchmarkCold(b *testing.B, w workload) {
	dir := b.TempDir()
	w.generate(dir)
	b.ReportAllocs()
	for b.Loop() {
		inc := build.Open(snapshot.New(source.Dir(dir)), iap.Builtin)
		result, err := inc.Build(b.Context(), inc.Periods, &build.Memory{Discard: true}, build.Options{})
		if err != nil || len(result.Diags) > 0 {
			b.Fatal(err, result.Diags)
		}
	}
}

func BenchmarkSeason(b *testing.B)   { benchmarkCold(b, season) }
func Benchmark400Units(b *testing.B) { benchmarkCold(b, manyUnits) }

func BenchmarkSave(b *testing.B) {
	dir := b.TempDir()
	season.generate(dir)
	session := live.New(b.Context(), source.Dir(dir), iap.Builtin, nil)
	save := func(n int) {
		season.edit(dir, midSeason, n)
		if _, problems, err := session.Rebuild(b.Context()); err != nil || len(problems) > 0 {
			b.Fatal(err, problems)
		}
	}
	save(0)
	for n := 1; b.Loop(); n++ {
		save(n)
	}
}
