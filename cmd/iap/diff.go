package main

import "github.com/spf13/cobra"

func diffCommand(a *app) *cobra.Command { return &cobra.Command{Use: "diff"} }
