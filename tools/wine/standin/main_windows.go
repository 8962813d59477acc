// Command standin plays two Windows programs for the tests under Wine.
//
// As `standin hold FILE` it keeps a file open as a PDF viewer does, until its input ends.
// Otherwise it is Edge: it relays its two debugging pipes to the test, which runs a Linux Chromium.
package main

import (
	"encoding/json"
	"fmt"
	"io"
	"net"
	"os"
	"strings"
)

func main() {
	var err error
	if len(os.Args) == 3 && os.Args[1] == "hold" {
		err = hold(os.Args[2])
	} else {
		err = relay(os.Args[1:])
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

// hold relies on Go opening a file without letting others delete or replace it.
func hold(path string) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	fmt.Println("holding")
	_, err = io.Copy(io.Discard, os.Stdin)
	return err
}

func relay(args []string) error {
	var readHandle, writeHandle uintptr
	for _, arg := range args {
		if handles, ok := strings.CutPrefix(arg, "--remote-debugging-io-pipes="); ok {
			if _, err := fmt.Sscanf(handles, "%d,%d", &readHandle, &writeHandle); err != nil {
				return err
			}
		}
	}
	test, err := net.Dial("tcp", os.Getenv("STANDIN_RELAY"))
	if err != nil {
		return err
	}
	defer test.Close()
	if err := json.NewEncoder(test).Encode(args); err != nil {
		return err
	}
	ended := make(chan error, 2)
	pass := func(to io.Writer, from io.Reader) {
		_, err := io.Copy(to, from)
		ended <- err
	}
	go pass(test, os.NewFile(readHandle, "calls"))
	go pass(os.NewFile(writeHandle, "answers"), test)
	return <-ended
}
