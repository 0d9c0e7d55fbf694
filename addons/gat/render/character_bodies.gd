# Built from src/render/character_bodies.ts. Edit the source and run "npm run build".
@tool
## Deals a character's surfaces into bodies. Most characters are one, and only parts that the engine must draw apart add more.
extends RefCounted

const _MeshPart = preload("res://addons/gat/data/mesh_part.gd")
const _Body = preload("res://addons/gat/render/body.gd")

var bodies: Array[_Body] = []
var _keys: Array = []
var _character: GatCharacter

func _init(character: GatCharacter):
	# ERROR: Unsupported expression: SuperKeyword
	_character = character
	var plain: _MeshPart = _MeshPart.new()
	for level in range(character._meshes.size()):
		var mesh: ArrayMesh = character._meshes[level]
		for surface in range(mesh.get_surface_count()):
			var found = _MeshPart.of_surface(mesh, surface)
			var part: _MeshPart = plain if found == null else found
			if part.sort_index < 0:
				self._find_or_add(part, -1, true).surfaces[level].append(surface)
			var places: int = 0 if part.sort_index < 0 else part.sort_centres.size()
			for place in range(places):
				self._find_or_add(part, place, place == places - 1).surfaces[level].append(surface)

func _find_or_add(part: _MeshPart, sort_place: int, is_primary: bool) -> _Body:
	var key: Array = [part.list_node_settings(), sort_place, is_primary]
	if _keys.has(key):
		return bodies[_keys.find(key)]
	var body: _Body = _Body.new()
	body.meshes = _character._meshes
	body.errors = _character._mesh_errors
	for _mesh in body.meshes:
		body.surfaces.append(PackedInt32Array())
	body.settings = part
	body.sort_place = sort_place
	body.is_primary = is_primary
	_keys.append(key)
	bodies.append(body)
	return body
