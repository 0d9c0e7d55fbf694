# Built from src/data/words.ts. Edit the source and run "npm run build".
@tool
## Moves engine values in and out of the flat arrays that resources, the kernel and the shaders use.
extends RefCounted

const _Layout = preload("res://addons/gat/data/layout.gd")

static func rows_of(transform: Transform3D) -> PackedFloat32Array:
	var rows: PackedFloat32Array = PackedFloat32Array()
	rows.resize(_Layout.MATRIX_WORDS)
	write_transform(rows, 0, transform)
	return rows

## Takes the bytes of floats, and may pad them. Shrinking an image is the engine's fastest way through a million floats,
## and a NaN or an infinity survives it.
static func are_finite(bytes: PackedByteArray) -> bool:
	var pixel_bytes: int = 12
	var means: PackedByteArray = bytes
	while means.size() > pixel_bytes:
		# Two rows of an even width, or shrinking would drop pixels. Whole transforms fill them without padding.
		var width: int = 2 * ceili(float(means.size()) / (4 * pixel_bytes))
		if means.size() != width * 2 * pixel_bytes:
			means.resize(width * 2 * pixel_bytes)
		var image: Image = Image.create_from_data(width, 2, false, Image.FORMAT_RGBF, means)
		image.shrink_x2()
		means = image.get_data()
	means.resize(pixel_bytes)
	return is_finite(means.decode_float(0) + means.decode_float(4) + means.decode_float(8))

static func write_transform(words: PackedFloat32Array, at: int, transform: Transform3D) -> void:
	var basis: Basis = transform.basis
	words[at] = basis.x.x
	words[at + 1] = basis.y.x
	words[at + 2] = basis.z.x
	words[at + 3] = transform.origin.x
	words[at + 4] = basis.x.y
	words[at + 5] = basis.y.y
	words[at + 6] = basis.z.y
	words[at + 7] = transform.origin.y
	words[at + 8] = basis.x.z
	words[at + 9] = basis.y.z
	words[at + 10] = basis.z.z
	words[at + 11] = transform.origin.z

## Reads the transform with this index from an array of nothing but transforms.
static func transform_at(words: PackedFloat32Array, index: int) -> Transform3D:
	var at: int = index * _Layout.MATRIX_WORDS
	return Transform3D(Vector3(words[at], words[at + 4], words[at + 8]), Vector3(words[at + 1], words[at + 5], words[at + 9]), Vector3(words[at + 2], words[at + 6], words[at + 10]), Vector3(words[at + 3], words[at + 7], words[at + 11]))

static func write_vector(words: PackedFloat32Array, at: int, vector: Vector3) -> void:
	words[at] = vector.x
	words[at + 1] = vector.y
	words[at + 2] = vector.z

static func vector_at(words: PackedFloat32Array, at: int) -> Vector3:
	return Vector3(words[at], words[at + 1], words[at + 2])

static func plane_at(words: PackedFloat32Array, at: int) -> Plane:
	return Plane(words[at], words[at + 1], words[at + 2], words[at + 3])

static func quaternion_at(words: PackedFloat32Array, at: int) -> Quaternion:
	return Quaternion(words[at], words[at + 1], words[at + 2], words[at + 3])

## An empty box has a negative size.
static func box_at(words: PackedFloat32Array, index: int) -> AABB:
	var at: int = index * _Layout.BOX_WORDS
	var half_size: Vector3 = vector_at(words, at + _Layout.BOX_HALF_SIZE)
	return AABB((vector_at(words, at) - half_size), (half_size * 2.0))

static func words_of_box(box: AABB) -> PackedFloat32Array:
	var centre: Vector3 = box.get_center()
	return PackedFloat32Array([centre.x, centre.y, centre.z, 0.5 * box.size.x, 0.5 * box.size.y, 0.5 * box.size.z])

static func pose_of(position: Vector3, rotation: Quaternion, scale: Vector3) -> PackedFloat32Array:
	var pose: PackedFloat32Array = PackedFloat32Array([position.x, position.y, position.z])
	pose.append_array([rotation.x, rotation.y, rotation.z, rotation.w, scale.x, scale.y, scale.z])
	return pose

## The identity for a basis that is flat, and so has no rotation.
static func rotation_of(basis: Basis) -> Quaternion:
	var axes: Basis = Basis(basis.x.normalized(), basis.y.normalized(), basis.z.normalized())
	if absf(axes.determinant()) < 0.001:
		return Quaternion.IDENTITY
	# The engine squares the axes once, which is not enough for a basis that is nearly flat.
	return (axes.orthonormalized() if absf(axes.determinant()) < 0.5 else axes).get_rotation_quaternion()

static func lengths_of(basis: Basis) -> Vector3:
	return Vector3(basis.x.length(), basis.y.length(), basis.z.length())

static func compose(position: Vector3, rotation: Quaternion, scale: Vector3) -> Transform3D:
	return Transform3D((Basis(rotation) * Basis.from_scale(scale)), position)

## The transform of the local pose that starts at `at`.
static func pose_at(poses: PackedFloat32Array, at: int) -> Transform3D:
	return compose(vector_at(poses, at + _Layout.POSE_POSITION), quaternion_at(poses, at + _Layout.POSE_ROTATION), vector_at(poses, at + _Layout.POSE_SCALE))

## The same bits, as integers.
static func bits_of(floats: PackedFloat32Array) -> PackedInt32Array:
	return floats.to_byte_array().to_int32_array()
