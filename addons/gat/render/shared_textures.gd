# Built from src/render/shared_textures.ts. Edit the source and run "npm run build".
@tool
## One texture of a resource's bytes, for as long as any crowd draws with it.
extends RefCounted

const _WordPages = preload("res://addons/gat/render/word_pages.gd")

static var _textures: Dictionary = {}

## The owner's bytes must never change.
static func find_or_create(owner: Resource, bytes: PackedByteArray) -> Texture2DArray:
	var textures: Dictionary = _textures
	for key in textures.keys():
		if (textures.get(key)).get_ref() == null:
			textures.erase(key)
	var id: int = owner.get_instance_id()
	if textures.has(id):
		return (textures.get(id)).get_ref()
	var texture: Texture2DArray = _WordPages.create_texture(bytes)
	textures.set(id, weakref(texture))
	return texture
