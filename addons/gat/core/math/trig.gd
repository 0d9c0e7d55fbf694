# Built from src/core/math/trig.ts. Edit the source and run "npm run build".
@tool
## Trigonometry from arithmetic alone. A system's maths library would give other bytes on other platforms.
extends RefCounted

static func sine(angle: float) -> float:
	var reduced: float = angle - TAU * floorf(angle / TAU + 0.5)
	if absf(reduced) > 0.5 * PI:
		reduced = signf(reduced) * PI - reduced
	var squared: float = reduced * reduced
	# Taylor's series, whose next term is below 1e-11 within a quarter turn.
	var sum: float = 1.0 / 6227020800.0 - squared / 1307674368000.0
	sum = 1.0 / 362880.0 + squared * (-1.0 / 39916800.0 + squared * sum)
	return (reduced * (1.0 + squared * (-1.0 / 6.0 + squared * (1.0 / 120.0 + squared * (-1.0 / 5040.0 + squared * sum)))))

static func cosine(angle: float) -> float:
	return 1.0 if angle == 0.0 else sine(0.5 * PI - absf(angle))

## sin(share * angle) / sin(angle), for an angle of up to 90 degrees. Small ones take the series in Eberly's "A Fast and
## Accurate Algorithm for Computing SLERP".
static func share_angle(angle_cosine: float, share: float) -> float:
	var drop: float = angle_cosine - 1.0
	var squared: float = share * share
	if squared > 1.0 or drop < -0.3:
		var angle_sine: float = sqrt(maxf(0.0, 1.0 - angle_cosine * angle_cosine))
		return share if angle_sine < 1e-7 else sine(share * angle_of(angle_sine, angle_cosine)) / angle_sine
	var first: float = share * (squared - 1.0) * (drop * (1.0 / 3.0))
	var term: float = first * ((squared - 4.0) * (drop * 0.1))
	var sum: float = share + first + term
	var order: float = 3.0
	while absf(term * drop) > 1e-8:
		term *= ((squared - order * order) * drop) / (order * (2.0 * order + 1.0))
		sum += term
		order += 1.0
	return sum

## The angle from the x axis to a point, as atan2.
static func angle_of(y: float, x: float) -> float:
	var larger: float = maxf(absf(x), absf(y))
	if larger == 0.0:
		return 0.0
	var slope: float = minf(absf(x), absf(y)) / larger
	# The tangent of a quarter of the angle is below 0.2, where the series converges quickly.
	var half: float = slope / (1.0 + sqrt(1.0 + slope * slope))
	var quarter: float = half / (1.0 + sqrt(1.0 + half * half))
	var squared: float = quarter * quarter
	var tail: float = 1.0 / 9.0 + squared * (-1.0 / 11.0 + squared / 13.0)
	var angle: float = 4.0 * quarter * (1.0 + squared * (-1.0 / 3.0 + squared * (1.0 / 5.0 + squared * (-1.0 / 7.0 + squared * tail))))
	if absf(y) > absf(x):
		angle = 0.5 * PI - angle
	if x < 0.0:
		angle = PI - angle
	return -angle if y < 0.0 else angle
