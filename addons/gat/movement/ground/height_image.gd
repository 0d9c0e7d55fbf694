# Built from src/movement/ground/height_image.ts. Edit the source and run "npm run build".
@tool
## The height map that a navigation was given, as an Image or a Texture2D.
extends RefCounted

const _Navigator = preload("res://addons/gat/core/navigator.gd")
const _GroundSettings = preload("res://addons/gat/movement/ground/ground_settings.gd")

## Empty, or the one that gives it to a navigator.
var commands: Array[Callable] = []
## Why it is not used, or empty.
var problem: String = ""
var _source: Resource = null
var _bounds: AABB = AABB()
var _is_stale: bool = false

func spoil() -> void:
	_is_stale = true

## Returns whether `commands` changed.
func look(settings: _GroundSettings) -> bool:
	var source: Resource = settings.height_map
	if source == _source and (source == null or (not _is_stale and settings.height_map_bounds == _bounds)):
		return false
	if _source != null:
		_source.changed.disconnect(spoil)
	if source != null:
		source.changed.connect(spoil)
	_source = source
	_bounds = settings.height_map_bounds
	_is_stale = false
	commands = []
	problem = ""
	var image: Image = source.get_image() if source is Texture2D else (source)
	# A noise texture has none until it has been generated, and then says that it changed.
	if image != null:
		self._read(image.duplicate())
	return true

func _read(image: Image) -> void:
	var width: int = image.get_width()
	var depth: int = image.get_height()
	if width < 2 or depth < 2:
		problem = "The height map is not used: give it at least 2 x 2 pixels."
	elif image.is_compressed() and image.decompress() != Error.OK:
		problem = "The height map is not used: it is compressed. Import it as an Image, or as Lossless."
	if problem != "":
		return
	var size: Vector3 = _bounds.size
	var scale: Vector3 = Vector3(size.x / (width - 1), size.y, size.z / (depth - 1))
	var place: Transform3D = Transform3D(Basis.from_scale(scale), _bounds.position)
	commands.append(func(navigator):
		image.clear_mipmaps()
		image.convert(Image.FORMAT_RF)
		navigator.add_height_map(image.get_data().to_float32_array(), width, place, INF)
		)
