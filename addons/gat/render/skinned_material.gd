# Built from src/render/skinned_material.ts. Edit the source and run "npm run build".
@tool
## A copy of one pass of a material, with skinning added. The source is only read.
extends RefCounted

const _ShaderInjector = preload("res://addons/gat/render/shader_injector.gd")
const _ShaderReceiver = preload("res://addons/gat/render/shader_receiver.gd")
const _SkinCall = preload("res://addons/gat/render/skin_call.gd")
const _StandardShader = preload("res://addons/gat/render/standard_shader.gd")

## The uniforms that a node sets for itself.
var instance_uniforms: PackedStringArray = PackedStringArray()
# By whether it is for rigid meshes. Each costs a shader, so it is made only once a mesh wears it.
var _outputs: Dictionary = Dictionary()
var _source: Material
var _injector: _ShaderInjector
var _textures: Dictionary
# A material sends no signal when it is edited, so its values are compared.
var _properties: Array[String] = []
var _values: Array = []
# The copy whose parameters the outputs took. It keeps their textures alive.
var _snapshot: Material = null
var _code: String = ""
# By output: the names of its uniforms.
var _uniforms: Dictionary = Dictionary()
var _last_edit: int = -self.WATCH_FRAMES

func _init(source: Material, injector: _ShaderInjector, textures: Dictionary):
	# ERROR: Unsupported expression: SuperKeyword
	_source = source
	_injector = injector
	_textures = textures

func is_ready() -> bool:
	return _snapshot != null

## Whether it is worth a look in every frame: it is cheap to read, or is being animated.
func is_lively() -> bool:
	return (_source is ShaderMaterial or Engine.get_process_frames() - _last_edit < WATCH_FRAMES)

func get_output(is_rigid: bool) -> ShaderMaterial:
	if not _outputs.has(is_rigid):
		_outputs.set(is_rigid, ShaderMaterial.new())
		self._build(is_rigid)
	return _outputs.get(is_rigid)

## Converts the source if it is new or has changed. A BaseMaterial3D is done by the end of the frame.
func refresh(receiver: _ShaderReceiver) -> void:
	if not _values.is_empty() and self._read_values() == _values:
		return
	if not _values.is_empty():
		_last_edit = Engine.get_process_frames()
	_properties = []
	for property in _source.get_property_list():
		var usage: int = property.get("usage")
		if (usage & PropertyUsageFlags.PROPERTY_USAGE_STORAGE) != 0:
			_properties.append(str(property.get("name")))
	# A script may edit an array in place, and set it again.
	_values = self._read_values().duplicate(true)
	var source: Material = _source
	if source is ShaderMaterial and source.shader != null:
		# An edited include or default texture changes no value.
		if not source.shader.changed.is_connected(_forget_values):
			source.shader.changed.connect(_forget_values)
		# The server has the code with its includes and conditions worked out.
		self._adopt(RenderingServer.shader_get_code(source.shader.get_rid()), source)
		return
	# The engine brings a new material's shader up to date at once, and an edited one's only later.
	var snapshot = (source.duplicate() if source is BaseMaterial3D else _StandardShader.create_default())
	receiver.fetch(snapshot, _adopt.bind(snapshot))

## Builds the outputs from the code last fetched, with the injector's present features.
func inject() -> void:
	for is_rigid in _outputs.keys():
		self._build(is_rigid)

func _build(is_rigid: bool) -> void:
	var output: ShaderMaterial = _outputs.get(is_rigid)
	var snapshot: Material = _snapshot
	if snapshot == null or (snapshot is ShaderMaterial and snapshot.shader == null):
		return
	var shader: Shader = _injector.get_shader(_code, snapshot is BaseMaterial3D, is_rigid)
	if output.shader != shader:
		output.shader = shader
	var names: PackedStringArray = PackedStringArray()
	for uniform in shader.get_shader_uniform_list():
		names.append(str((uniform).get("name")))
	_uniforms.set(is_rigid, names)
	self._copy_values(is_rigid)

func _copy_values(is_rigid: bool) -> void:
	var output: ShaderMaterial = _outputs.get(is_rigid)
	var snapshot: Material = _snapshot
	output.render_priority = snapshot.render_priority
	for name in _uniforms.get(is_rigid):
		var value = (_textures.get(name) if _textures.has(name) else self._read_parameter(snapshot, name))
		output.set_shader_parameter(name, value)

func _forget_values() -> void:
	_values = []

func _read_values() -> Array:
	var values: Array = []
	for property in _properties:
		values.append(_source.get(property))
	return values

func _adopt(code: String, snapshot: Material) -> void:
	_snapshot = snapshot
	if code != "" and code == _code:
		for is_rigid in _uniforms.keys():
			self._copy_values(is_rigid)
		return
	# The editor has a configuration warning for it.
	if snapshot is ShaderMaterial and not Engine.is_editor_hint():
		_SkinCall.warn_if_missing(snapshot.shader)
	_code = _StandardShader.write_code(snapshot) if code == "" and snapshot is BaseMaterial3D else code
	instance_uniforms.clear()
	for found in RegEx.create_from_string(INSTANCE_UNIFORM).search_all(_code):
		instance_uniforms.append(found.get_string())
	self.inject()

func _read_parameter(snapshot: Material, name: String):
	if not (snapshot is ShaderMaterial):
		return RenderingServer.material_get_param(snapshot.get_rid(), name)
	var value = snapshot.get_shader_parameter(name)
	return (snapshot.shader).get_default_texture_parameter(name) if value == null else value

const WATCH_FRAMES: int = 30

const INSTANCE_UNIFORM: String = "\\binstance\\s+uniform\\s+(\\w+\\s+)+\\K\\w+(?=\\s*[:;=])"
