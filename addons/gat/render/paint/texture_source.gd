# Built from src/render/paint/texture_source.ts. Edit the source and run "npm run build".
@tool
## A texture as it is now. One that is edited or imported again gets a new source, so nothing made from the old one is reused.
extends RefCounted

const _PaintCache = preload("res://addons/gat/render/paint/paint_cache.gd")

## Null stands for white.
var texture: Texture2D
var is_outdated: bool = false

func _init(source: Texture2D):
	# ERROR: Unsupported expression: SuperKeyword
	texture = source
	if source != null:
		source.changed.connect(_retire, Object.CONNECT_ONE_SHOT)

static func key_of(source: Texture2D) -> Array:
	return ["source", _PaintCache.id_of(source)]

func get_size() -> Vector2i:
	return Vector2i.ONE if texture == null else Vector2i(texture.get_size()).maxi(1)

func _retire() -> void:
	is_outdated = true
	_PaintCache.forget(self.key_of(texture))
