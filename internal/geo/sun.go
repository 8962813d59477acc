package geo

import (
	"math"
	"time"
)

// SunTimes is one date's sunrise and sunset. An event that does not happen on that date is the zero time.
type SunTimes struct {
	Rise, Set            time.Time
	AlwaysUp, AlwaysDown bool
}

// Sun returns when the sun's upper edge crosses a level horizon at p on a date in zone, to the nearest minute.
func Sun(p Point, year int, month time.Month, day int, zone *time.Location) SunTimes {
	start := time.Date(year, month, day, 0, 0, 0, 0, zone)
	end := time.Date(year, month, day+1, 0, 0, 0, 0, zone)
	// Solving for the hour angle would be faster, but it fails on the days when the midnight sun begins and ends.
	var times SunTimes
	up := sunIsUp(p, start.Add(-30*time.Second))
	for t := start; t.Before(end); t = t.Add(time.Minute) {
		was := up
		up = sunIsUp(p, t.Add(30*time.Second))
		switch {
		case up && !was && times.Rise.IsZero():
			times.Rise = t
		case was && !up:
			times.Set = t
		}
	}
	if times.Rise.IsZero() && times.Set.IsZero() {
		times.AlwaysUp, times.AlwaysDown = up, !up
	}
	return times
}

// sunIsUp uses the almanacs' short formulas for the sun's position, good to about a hundredth of a degree.
func sunIsUp(p Point, t time.Time) bool {
	const (
		j2000   = 946728000
		horizon = -50.0 / 60 * radian // refraction and the sun's radius
	)
	days := float64(t.Unix()-j2000) / 86400
	anomaly := (357.529 + 0.98560028*days) * radian
	longitude := (280.459 + 0.98564736*days + 1.915*math.Sin(anomaly) + 0.020*math.Sin(2*anomaly)) * radian
	tilt := (23.439 - 0.00000036*days) * radian
	ascension := math.Atan2(math.Cos(tilt)*math.Sin(longitude), math.Cos(longitude))
	declination := math.Asin(math.Sin(tilt) * math.Sin(longitude))
	hourAngle := (280.46061837+360.98564736629*days+p.Lon)*radian - ascension
	sinLat, cosLat := math.Sincos(p.Lat * radian)
	return sinLat*math.Sin(declination)+cosLat*math.Cos(declination)*math.Cos(hourAngle) > math.Sin(horizon)
}
