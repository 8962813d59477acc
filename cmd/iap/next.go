package main

import "github.com/spf13/cobra"

func nextCommand(a *app) *cobra.Command { return &cobra.Command{Use: "next"} }
