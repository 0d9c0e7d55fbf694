# Built from src/bake/exchange/vat/gat_vat_export_options.ts. Edit the source and run "npm run build".
@tool
@icon("res://addons/gat/icons/gat_vat_export_options.svg")
## Settings for [method GatExchange.save_vat]. Each layout takes the settings that its exporter has, and ignores the rest.
extends Resource
class_name GatVatExportOptions

## Which Blender exporter's files to imitate: one of the LAYOUT_ constants.
@export_enum("OpenVAT", "Not Unreal Tools", "flement")
var layout: int = GatVatExportOptions.LAYOUT_OPENVAT
## Gives more exact but larger files: 32-bit floats in an EXR and 16 bits in a PNG. While off, they are half floats
## and 8 bits.
@export
var high_precision: bool = true
## Where the normals go: one of the NORMALS_ constants.
@export_enum("Packed", "Separate", "None")
var normals: int = GatVatExportOptions.NORMALS_PACKED
## How a frame lies in the texture: one of the WRAP_ constants. Not Unreal Tools never wraps.
@export_enum("None", "Padded", "Cropped")
var wrap: int = GatVatExportOptions.WRAP_NONE
## Maps the values in an EXR to 0 to 1, as a PNG's always are. The EXR of Not Unreal Tools is never mapped.
@export
var normalize: bool = true
## Turns the texture upside down, as Flip Y does in flement's exporter.
@export
var flip_y: bool = true
## Writes positions, not offsets from the mesh. Only flement's layout can.
@export
var absolute_positions: bool = false

# Why these options cannot be used, or an empty string.
func _find_problem() -> String:
	for option in ["layout", "normals", "wrap"]:
		if not [0, 1, 2].has(self.get(option)):
			return "" + str(option) + " is " + str(self.get(option)) + ". Use a GatVatExportOptions." + str(option.to_upper()) + "_ constant."
	return ""

# A copy with what the layout and the format leave no choice about.
func _resolve(is_png: bool) -> GatVatExportOptions:
	var fitted: GatVatExportOptions = self.duplicate()
	var is_fixed: bool = layout == GatVatExportOptions.LAYOUT_UNREAL_TOOLS
	fitted.normalize = is_png or (normalize and not is_fixed)
	fitted.flip_y = flip_y or is_fixed
	fitted.absolute_positions = absolute_positions and layout == GatVatExportOptions.LAYOUT_FLEMENT
	if is_fixed:
		fitted.wrap = GatVatExportOptions.WRAP_NONE
	if layout != GatVatExportOptions.LAYOUT_OPENVAT and normals == GatVatExportOptions.NORMALS_PACKED:
		fitted.normals = GatVatExportOptions.NORMALS_SEPARATE
	return fitted

## Frames run down, with a range for each axis in a sidecar.
const LAYOUT_OPENVAT: int = 0

## Offsets, a frame to a row, from the bottom up. Its Godot port reads the same.
const LAYOUT_UNREAL_TOOLS: int = 1

## As the Quick Export of flement's VAT add-on.
const LAYOUT_FLEMENT: int = 2

## In the lower half of the positions. Only OpenVAT packs them, so the other layouts keep them separate.
const NORMALS_PACKED: int = 0

## The normals go in a texture of their own.
const NORMALS_SEPARATE: int = 1

## No normals are written.
const NORMALS_NONE: int = 2

## A frame is one row, as wide as the mesh has vertices.
const WRAP_NONE: int = 0

## Blocks of rows, in a texture whose sides are powers of two.
const WRAP_PADDED: int = 1

## Blocks of rows, with none unused.
const WRAP_CROPPED: int = 2
