package main

import "github.com/spf13/cobra"

func addCommand(a *app) *cobra.Command { return &cobra.Command{Use: "add"} }
