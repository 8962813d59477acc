package serve

import (
	"net"
	"os"
	"slices"
	"strings"
)

// ownHost reports whether a request names this machine. Without this check, a site on the internet could point its
// own name at this address and read the plan.
func (s *Server) ownHost(header string) bool {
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
