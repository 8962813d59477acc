package picture

import (
	"encoding/base64"
	"encoding/xml"
	"net/url"
	"regexp"
	"slices"
	"strings"
)

func set(words string) map[string]bool {
	s := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		s[word] = true
	}
	return s
}

var (
	elements = set(`svg g a defs symbol use switch title desc style image path rect circle ellipse line polyline polygon
		text tspan textPath marker pattern clipPath mask linearGradient radialGradient stop filter feBlend feColorMatrix
		feComponentTransfer feComposite feConvolveMatrix feDiffuseLighting feDisplacementMap feDistantLight feDropShadow
		feFlood feFuncA feFuncB feFuncG feFuncR feGaussianBlur feImage feMerge feMergeNode feMorphology feOffset
		fePointLight feSpecularLighting feSpotLight feTile feTurbulence`)

	// Animation is here because it can set an href.
	activeElements = set(`script handler listener animate set style`)

	// These hold numbers, names or keywords, and are never read as CSS that can name a file.
	plainAttributes = set(`id class d points x y x1 y1 x2 y2 cx cy r rx ry fx fy fr dx dy z width height viewBox transform
		preserveAspectRatio version pathLength rotate textLength lengthAdjust startOffset method spacing side offset
		gradientUnits gradientTransform spreadMethod patternUnits patternContentUnits patternTransform clipPathUnits
		maskUnits maskContentUnits markerUnits markerWidth markerHeight refX refY orient filterUnits primitiveUnits
		in in2 result mode type values operator k1 k2 k3 k4 stdDeviation edgeMode order kernelMatrix divisor bias targetX
		targetY preserveAlpha surfaceScale diffuseConstant specularConstant specularExponent scale xChannelSelector
		yChannelSelector azimuth elevation pointsAtX pointsAtY pointsAtZ limitingConeAngle radius baseFrequency
		numOctaves seed stitchTiles tableValues slope intercept amplitude exponent systemLanguage requiredExtensions
		requiredFeatures media lang role aria-label`)

	styleAttributes = set(`style fill fill-opacity fill-rule stroke stroke-width stroke-opacity stroke-linecap stroke-linejoin
		stroke-miterlimit stroke-dasharray stroke-dashoffset opacity color display visibility overflow clip clip-path
		clip-rule mask mask-type filter marker marker-start marker-mid marker-end stop-color stop-opacity flood-color
		flood-opacity lighting-color color-interpolation color-interpolation-filters paint-order vector-effect
		shape-rendering text-rendering image-rendering font-family font-size font-size-adjust font-style font-weight
		font-stretch font-variant text-anchor text-decoration letter-spacing word-spacing dominant-baseline
		alignment-baseline baseline-shift writing-mode direction unicode-bidi transform-origin`)

	cssFunctions = set(`rgb rgba hsl hsla hwb lab lch oklab oklch color icc-color calc min max var rect inset circle ellipse
		polygon path matrix translate translatex translatey scale scalex scaley rotate skew skewx skewy blur drop-shadow
		grayscale brightness contrast opacity saturate invert format local not is where nth-child nth-of-type media and`)
)

type attribute struct{ name, value string }

// attributes returns those of e that are safe to keep.
func (c *cleaner) attributes(e xml.StartElement) []attribute {
	var kept []attribute
	for _, a := range e.Attr {
		name, space := a.Name.Local, a.Name.Space
		value := a.Value
		ok := true
		switch {
		case name == "href" && (space == "" || space == xlinkSpace || space == "xlink"):
			value, ok = c.reference(strings.TrimSpace(value))
			if !ok && e.Name.Local == "image" && c.skipping == 0 && c.linked == "" {
				c.linked = strings.TrimSpace(a.Value)
			}
		case space == xmlSpace:
			c.active = c.active || name == "base"
			ok = name == "space" || name == "lang"
			name = "xml:" + name
		case space != "":
			ok = false
		case styleAttributes[name]:
			value = c.css(value)
		case !plainAttributes[name]:
			c.active = c.active || strings.HasPrefix(strings.ToLower(name), "on") || name == "src" || name == "ping"
			if name == "cursor" {
				c.css(value)
			}
			ok = false
		}
		if ok && !slices.ContainsFunc(kept, func(k attribute) bool { return k.name == name }) {
			kept = append(kept, attribute{name, value})
		}
	}
	return kept
}

var (
	inertData = regexp.MustCompile(`(?i)^data:(?:image/(?:png|jpe?g|gif|webp|bmp)|font/[\w-]+|application/(?:x-)?font-[\w-]+)(?:;charset=[\w-]+)?;base64,[a-z0-9+/=%\s]*$`)
	svgData   = regexp.MustCompile(`(?i)^data:image/svg\+xml(?:;[\w=-]+)*?(;base64)?,`)
)

// reference returns what to write for a link's target: only a place in the drawing, or embedded data, is kept.
func (c *cleaner) reference(target string) (string, bool) {
	if strings.HasPrefix(target, "#") {
		return target, true
	}
	if inertData.MatchString(target) {
		return strings.Join(strings.Fields(target), ""), true
	}
	if m := svgData.FindStringSubmatch(target); m != nil && c.nested < 3 {
		text, err := url.PathUnescape(target[len(m[0]):])
		data := []byte(text)
		if err == nil && m[1] != "" {
			data, err = base64.StdEncoding.DecodeString(strings.Join(strings.Fields(text), ""))
		}
		inner := cleaner{nested: c.nested + 1}
		if err == nil {
			err = inner.clean(data)
		}
		if err == nil {
			c.active = c.active || inner.active
			return "data:image/svg+xml;base64," + base64.StdEncoding.EncodeToString(inner.out.Bytes()), true
		}
	}
	c.active = c.active || target != ""
	return "", false
}

var (
	// cssRisk matches every way that CSS has of naming a file: an import, a function, or an escape that hides either.
	cssRisk = regexp.MustCompile(`(?i)@import(?:"[^"]*"|'[^']*'|\([^)]*\)|[^;])*;?|url\(\s*(?:"[^"]*"|'[^']*'|[^)]*)\s*\)?|[\w-]+\(|\\`)
	// A kept target has no character with which it could end its url() early, or start another.
	cssTarget = regexp.MustCompile(`^[^\s"'()\\@]+$`)
)

// css returns a style sheet or a value with everything that could fetch a file disabled.
func (c *cleaner) css(text string) string {
	if !strings.ContainsAny(text, `(@\`) {
		return text
	}
	// Each replacement has spaces, so that the text on either side cannot join into a new word.
	return cssRisk.ReplaceAllStringFunc(text, func(found string) string {
		lower := strings.ToLower(found[:min(len(found), 24)])
		switch {
		case strings.HasPrefix(lower, "url("):
			if target, ok := c.reference(strings.Trim(found[4:], " \t\r\n\"')")); ok && cssTarget.MatchString(target) {
				return "url(" + target + ")"
			}
			c.active = true
			return " none "
		case lower[0] == '@' || lower[0] == '\\':
			c.active = true
			return " "
		case cssFunctions[strings.TrimSuffix(lower, "(")]:
			return found
		}
		c.active = true
		return found[:len(found)-1] + " ("
	})
}
