package serve

import (
	"net"
	"os"
	"slices"
	"strconv"
	"strings"
)

// OwnHost reports whether a request names this machine. Without this check, a site on the internet could point its
// own name at this address and read the plan.
func (s *Server) OwnHost(header string) bool {
	host, _, err := net.SplitHostPort(header)
	if err != nil {
		host = strings.Trim(header, "[]")
	}
	host = strings.TrimSuffix(strings.ToLower(host), ".")
	if host == "localhost" || net.ParseIP(host).IsLoopback() || strings.EqualFold(host, s.host) {
		return true
	}
	return !s.addr().IP.IsLoopback() && isThisMachine(host)
}

// isThisMachine asks the system on every call, because a laptop moves between networks.
func isThisMachine(host string) bool {
	if ip := net.ParseIP(host); ip != nil {
		addrs, _ := net.InterfaceAddrs()
		return slices.ContainsFunc(addrs, func(a net.Addr) bool {
			own, ok := a.(*net.IPNet)
			return ok && own.IP.Equal(ip)
		})
	}
	name, err := os.Hostname()
	short, _, _ := strings.Cut(name, ".")
	names := []string{name, short, short + ".local", short + "." + os.Getenv("USERDNSDOMAIN")}
	return err == nil && slices.ContainsFunc(names, func(own string) bool { return strings.EqualFold(own, host) })
}

// NetworkURLs returns the addresses at which other computers can reach the server, each with a final slash.
// There are none if it listens only on loopback.
func (s *Server) NetworkURLs() []string {
	listening := s.addr()
	if listening.IP.IsLoopback() {
		return nil
	}
	if !listening.IP.IsUnspecified() {
		return []string{s.URL()}
	}
	var urls []string
	addrs, _ := net.InterfaceAddrs() // With no network there is no address to offer.
	for _, a := range addrs {
		if own, ok := a.(*net.IPNet); ok && own.IP.To4() != nil && !own.IP.IsLoopback() {
			urls = append(urls, "http://"+net.JoinHostPort(own.IP.String(), strconv.Itoa(listening.Port))+"/")
		}
	}
	return urls
}
