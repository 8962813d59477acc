package main

import "github.com/spf13/cobra"

func doctorCommand(a *app) *cobra.Command { return &cobra.Command{Use: "doctor"} }
