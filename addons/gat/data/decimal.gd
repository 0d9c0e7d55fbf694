# Built from src/data/decimal.ts. Edit the source and run "npm run build".
@tool
## Numbers to and from text with every bit kept. The engine's own parser can miss the last bits of a double.
extends RefCounted

## The shortest text that reads back as this finite double.
static func of_double(value: float) -> String:
	if value == 0.0:
		return "-0.0" if atan2(value, -1.0) < 0.0 else "0"
	return String.num_scientific(value)

## The shortest text that, read as a double and then rounded, gives this finite 32-bit float.
static func of_single(value: float) -> String:
	var text: String = var_to_str(value).trim_suffix(".0")
	var is_exact: bool = value != 0.0 and PackedFloat32Array([text.to_float()])[0] == value
	return text if is_exact else of_double(value)

## Exact for the text of `of_double`, and within a few last bits for any other. NaN if the text is no number.
static func parse(text: String) -> float:
	var plain: String = text.strip_edges().to_lower()
	if not plain.is_valid_float():
		return NAN
	var mantissa: String = plain.get_slice("e", 0)
	var exponent: String = plain.get_slice("e", 1) if plain.contains("e") else "0"
	var digits: String = digits_of(mantissa)
	var kept: String = digits.left(MOST_DIGITS)
	var decimals: int = mantissa.get_slice(".", 1).length() if mantissa.contains(".") else 0
	var power: float = exponent.to_float() - decimals + digits.length() - kept.length()
	# In two halves, since the power alone may be too small for a double.
	var half: float = floorf(power / 2.0)
	var near: float = 0.0 if kept == "" else kept.to_int() * pow(10.0, half) * pow(10.0, power - half)
	var size: float = find_neighbour(near, digits.rstrip("0"))
	return size * -1.0 if mantissa.begins_with("-") else size

## The double beside `near` that is written with these digits, or else `near`.
static func find_neighbour(near: float, digits: String) -> float:
	if near == 0.0:
		return near
	var bytes: PackedByteArray = PackedFloat64Array([near]).to_byte_array()
	var bits: int = bytes.decode_s64(0)
	for step in NEIGHBOURS:
		bytes.encode_s64(0, bits + step)
		var written: String = String.num_scientific(bytes.decode_double(0))
		if digits_of(written.get_slice("e", 0)).rstrip("0") == digits:
			return bytes.decode_double(0)
	return near

static func digits_of(mantissa: String) -> String:
	return mantissa.replace(".", "").lstrip("+-0")

## As many as always fit an integer.
const MOST_DIGITS: int = 18

const NEIGHBOURS: Array[int] = [0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6, -6]
