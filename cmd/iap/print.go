package main

import "github.com/spf13/cobra"

func printCommand(a *app) *cobra.Command { return &cobra.Command{Use: "print"} }
