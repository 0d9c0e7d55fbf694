# Built from src/editor/exported_library.ts. Edit the source and run "npm run build".
@tool
## Whether an export takes the native library, with which a game can bake, read mesh files and play mesh sequences.
extends RefCounted

const _Extension = preload("res://addons/gat/native/extension.gd")
const _KernelLibrary = preload("res://addons/gat/native/kernel_library.gd")

var path: String
## Why it is left out, or an empty string.
var lack: String = ""
## For a reason that the user did not choose and may not expect.
var warning: String = ""

func _init(preset: EditorExportPreset, features: PackedStringArray):
	# ERROR: Unsupported expression: SuperKeyword
	path = _Extension.find_library(_KernelLibrary.EXTENSION, func(feature: String): return features.has(feature))
	if features.has("double"):
		lack = "it does not run in a double-precision build of Godot."
		warning = "Crowds do not play in a double-precision build of Godot. Export with a standard build."
	elif preset.has(OPTION) and not preset.get(OPTION):
		lack = "" + str(OPTION_TITLE) + " is off in the preset."
	elif path == "" or not FileAccess.file_exists(path):
		lack = "the add-on has none for this platform."
	elif self.is_refused_by_signer(preset, features):
		lack = "Godot cannot sign an app that has one with rcodesign."
		var effect: String = "Saved characters play, but the game cannot bake or read mesh files."
		var way_out: String = "If it must, sign with Xcode codesign. If not, turn off " + str(OPTION_TITLE) + "."
		warning = "The native library is left out: " + str(lack) + " " + str(effect) + " " + str(way_out)

static func is_refused_by_signer(preset: EditorExportPreset, features: PackedStringArray) -> bool:
	return features.has("macos") and preset.get("codesign/codesign") == RCODESIGN

## Shows in the export's results, and in its log.
static func warn(plugin: EditorExportPlugin, message: String) -> void:
	var platform: EditorExportPlatform = plugin.get_export_platform()
	platform.add_message(EditorExportPlatform.EXPORT_MESSAGE_WARNING, "Gat Crowds", message)

const OPTION: String = "gat_crowds/include_native_library"

const OPTION_TITLE: String = "Gat Crowds > Include Native Library"

## A choice of the macOS preset's Codesign.
const RCODESIGN: int = 2
