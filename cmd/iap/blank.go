package main

import "github.com/spf13/cobra"

func blankCommand(a *app) *cobra.Command { return &cobra.Command{Use: "blank"} }
