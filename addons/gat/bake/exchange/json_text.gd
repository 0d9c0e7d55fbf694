# Built from src/bake/exchange/json_text.ts. Edit the source and run "npm run build".
@tool
## Composes JSON from pieces that are JSON already. JSON.stringify loses digits, and has one layout for all depths.
extends RefCounted

const _Decimal = preload("res://addons/gat/data/decimal.gd")

static func quote(text: String) -> String:
	var escaped: String = text.replace("\\", "\\\\").replace("\"", "\\\"")
	if escaped.strip_escapes() != escaped:
		for code in range(1, 32):
			escaped = escaped.replace(char(code), "\\u" + String.num_int64(code, 16).lpad(4, "0"))
	return "\"" + escaped + "\""

static func floats(values: PackedFloat32Array) -> String:
	var items: PackedStringArray = PackedStringArray()
	for value in values:
		items.append(_Decimal.of_single(value))
	return list(items)

static func base64(bytes: PackedByteArray) -> String:
	return "\"\"" if bytes.is_empty() else "\"" + Marshalls.raw_to_base64(bytes) + "\""

## On one line, or with a line for each item.
static func list(items: PackedStringArray, is_tall: bool = false) -> String:
	return "[" + join_items(items, is_tall) + "]"

static func object(fields: Dictionary, is_tall: bool = false) -> String:
	var items: PackedStringArray = PackedStringArray()
	for name in fields.keys():
		items.append(quote(str(name)) + ":" + str(fields.get(name)))
	return "{" + join_items(items, is_tall) + "}"

static func join_items(items: PackedStringArray, is_tall: bool) -> String:
	return "
" + ",
".join(items).indent("	") + "
" if is_tall and not items.is_empty() else ",".join(items)
