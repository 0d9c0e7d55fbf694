# Built from src/bake/scene/sprite_mesh.ts. Edit the source and run "npm run build".
@tool
## Builds the quad and the material that a Sprite3D or an AnimatedSprite3D draws with.
extends RefCounted

## Null for a sprite with no picture.
static func build(sprite: SpriteBase3D) -> ArrayMesh:
	var texture: Texture2D = _find_texture(sprite)
	if texture == null:
		return null
	var source: Rect2 = _find_frame(sprite, texture)
	var whole: Rect2 = Rect2((sprite.offset - (source.size * (0.5 if sprite.centered else 0.0))), source.size)
	# How far the picture's top left corner is from the frame's, where an atlas has trimmed it.
	var inset: Vector2 = Vector2.ZERO
	while texture is AtlasTexture:
		var atlas: AtlasTexture = texture
		if atlas.atlas == null:
			return null
		var region: Rect2 = atlas.region if atlas.region.has_area() else Rect2(atlas.region.position, atlas.atlas.get_size())
		var start: Vector2 = ((source.position + region.position) - atlas.margin.position)
		source = region.intersection(Rect2(start, source.size))
		inset = (inset + (source.position - start))
		texture = atlas.atlas
	if not source.has_area():
		return null
	var corner: Vector2 = Vector2(whole.position.x + inset.x, whole.end.y - inset.y)
	var uvs: Rect2 = Rect2((source.position / texture.get_size()), (source.size / texture.get_size()))
	var mesh: ArrayMesh = ArrayMesh.new()
	mesh.add_surface_from_arrays(Mesh.PRIMITIVE_TRIANGLES, _list_arrays(sprite, Rect2(corner, source.size), uvs))
	var material: StandardMaterial3D = _create_material(sprite)
	material.albedo_texture = texture
	material.texture_repeat = not Rect2(0.0, 0.0, 1.0, 1.0).encloses(uvs)
	mesh.surface_set_material(0, material)
	return mesh

static func _find_texture(sprite: SpriteBase3D) -> Texture2D:
	if sprite is Sprite3D:
		return sprite.texture
	var animated: AnimatedSprite3D = sprite
	var frames: SpriteFrames = animated.sprite_frames
	if frames == null or not frames.has_animation(animated.animation):
		return null
	return frames.get_frame_texture(animated.animation, animated.frame)

## In the texture's pixels.
static func _find_frame(sprite: SpriteBase3D, texture: Texture2D) -> Rect2:
	var all: Rect2 = Rect2(Vector2.ZERO, texture.get_size())
	if not (sprite is Sprite3D):
		return all
	var sheet: Rect2 = sprite.region_rect if sprite.region_enabled else all
	var size: Vector2 = (sheet.size / Vector2(sprite.hframes, sprite.vframes))
	return Rect2((sheet.position + (Vector2(sprite.frame_coords) * size)), size)

## `area` begins at the top left corner, in pixels that count upwards.
static func _list_arrays(sprite: SpriteBase3D, area: Rect2, uv_area: Rect2) -> Array:
	var right: Vector3 = RIGHTS[sprite.axis]
	var up: Vector3 = UPS[sprite.axis]
	var positions: PackedVector3Array = PackedVector3Array()
	var normals: PackedVector3Array = PackedVector3Array()
	var tangents: PackedFloat32Array = PackedFloat32Array()
	var colors: PackedColorArray = PackedColorArray()
	var uvs: PackedVector2Array = PackedVector2Array()
	for corner in CORNERS:
		var across: Vector3 = (right * (area.position.x + corner.x * area.size.x))
		var along: Vector3 = (up * (area.position.y - corner.y * area.size.y))
		positions.append(((across + along) * sprite.pixel_size))
		normals.append(right.cross(up))
		tangents.append_array([right.x, right.y, right.z, 1.0])
		colors.append(_find_color(sprite))
		var share: Vector2 = Vector2(1.0 - corner.x if sprite.flip_h else corner.x, 1.0 - corner.y if sprite.flip_v else corner.y)
		uvs.append((uv_area.position + (share * uv_area.size)))
	var arrays: Array = [positions, normals, tangents, colors, uvs]
	arrays.resize(Mesh.ARRAY_MAX)
	arrays[Mesh.ARRAY_INDEX] = PackedInt32Array([0, 1, 2, 0, 2, 3])
	return arrays

static func _find_color(sprite: SpriteBase3D) -> Color:
	var parent: SpriteBase3D = sprite.get_parent() as SpriteBase3D
	return sprite.modulate if parent == null else (sprite.modulate * _find_color(parent))

static func _create_material(sprite: SpriteBase3D) -> StandardMaterial3D:
	var material: StandardMaterial3D = StandardMaterial3D.new()
	for name in SAME_NAMES:
		material.set(name, sprite.get(name))
	material.vertex_color_use_as_albedo = true
	material.vertex_color_is_srgb = true
	material.billboard_keep_scale = true
	material.set("billboard_mode", sprite.billboard)
	if not sprite.shaded:
		material.shading_mode = BaseMaterial3D.SHADING_MODE_UNSHADED
	if sprite.double_sided:
		material.cull_mode = BaseMaterial3D.CULL_DISABLED
	if sprite.transparent:
		material.set("transparency", TRANSPARENCIES[sprite.alpha_cut])
	if sprite.alpha_cut == SpriteBase3D.ALPHA_CUT_DISABLED:
		material.render_priority = sprite.render_priority
	return material

## Clockwise from the top left, as shares of the picture.
const CORNERS: Array[Vector2] = [Vector2(0.0, 0.0), Vector2(1.0, 0.0), Vector2(1.0, 1.0), Vector2(0.0, 1.0)]

## By the axis that the sprite faces.
const RIGHTS: Array[Vector3] = [Vector3.FORWARD, Vector3.RIGHT, Vector3.RIGHT]

const UPS: Array[Vector3] = [Vector3.UP, Vector3.FORWARD, Vector3.UP]

## By its `alpha_cut`.
const TRANSPARENCIES: Array[int] = [BaseMaterial3D.TRANSPARENCY_ALPHA, BaseMaterial3D.TRANSPARENCY_ALPHA_SCISSOR, BaseMaterial3D.TRANSPARENCY_ALPHA_DEPTH_PRE_PASS, BaseMaterial3D.TRANSPARENCY_ALPHA_HASH]

## Properties of a sprite and of a material.
const SAME_NAMES: Array[String] = ["alpha_scissor_threshold", "alpha_hash_scale", "alpha_antialiasing_mode", "alpha_antialiasing_edge", "no_depth_test", "fixed_size", "texture_filter"]
