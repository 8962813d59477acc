package main

import "github.com/spf13/cobra"

func approveCommand(a *app) *cobra.Command { return &cobra.Command{Use: "approve"} }
