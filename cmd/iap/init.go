package main

import "github.com/spf13/cobra"

func initCommand(a *app) *cobra.Command { return &cobra.Command{Use: "init"} }
