# Built from src/render/skinned_material.ts. Edit the source and run "npm run build".
@tool
## A copy of one pass of a material, with skinning added. The source is only read.
extends RefCounted

const _ShaderText = preload("res://addons/gat/data/shader_text.gd")
const _BackEnd = preload("res://addons/gat/render/back_end.gd")
const _KeptShaders = preload("res://addons/gat/render/kept_shaders.gd")
const _LatePass = preload("res://addons/gat/render/occlusion/late_pass.gd")
const _SurfacePaint = preload("res://addons/gat/render/paint/surface_paint.gd")
const _Samplers = preload("res://addons/gat/render/samplers.gd")
const _ShaderInjector = preload("res://addons/gat/render/shader_injector.gd")
const _ShaderReceiver = preload("res://addons/gat/render/shader_receiver.gd")
const _SkinCall = preload("res://addons/gat/render/skin_call.gd")
const _StandardShader = preload("res://addons/gat/render/standard_shader.gd")
const _SurfaceUse = preload("res://addons/gat/render/surface_use.gd")

## By name: the value that the crowd's node has for each instance uniform, or null.
var instance_uniforms: Dictionary = {}
# Both by a use's key. Each may cost a shader, so it is made only once a mesh wears it.
var _outputs: Dictionary = Dictionary()
var _uses: Dictionary = Dictionary()
var _source: Material
var _injector: _ShaderInjector
var _textures: Dictionary
# A material sends no signal when it is edited, so its values are compared.
var _properties: Array[String] = []
var _values: Array = []
# The copy whose parameters the outputs took. It keeps their textures alive.
var _snapshot: Material = null
# As it was fetched, and as it is injected.
var _source_code: String = ""
var _code: String = ""
# On Compatibility: its samplers, and those of them that have no texture.
var _samplers: PackedStringArray = PackedStringArray()
var _empty_samplers: PackedStringArray = PackedStringArray()
var _has_warned: bool = false
var _late_flags: int = -1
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

func get_output(use: _SurfaceUse) -> ShaderMaterial:
	var key: Array = use.get_key()
	if not _outputs.has(key):
		_outputs.set(key, ShaderMaterial.new())
		_uses.set(key, use)
		self._build(key)
	return _outputs.get(key)

## The late pass's flags for its shader.
func classify() -> int:
	if _late_flags < 0:
		_late_flags = _LatePass.classify(_source_code)
	return _late_flags

func drop_late_outputs() -> void:
	for key in _uses.keys():
		if not _uses.get(key).is_late:
			continue
		for kept in [_outputs, _uses, _uniforms]:
			kept.erase(key)

## The node sends no signal when one is set, so they are compared each frame.
func follow_instance_uniforms(node: GeometryInstance3D) -> void:
	var has_changed: bool = false
	for name in instance_uniforms.keys():
		var value = node.get_instance_shader_parameter(name)
		has_changed = has_changed or not is_same(value, instance_uniforms.get(name))
		instance_uniforms.set(name, value)
	if has_changed:
		for key in _uniforms.keys():
			self._copy_values(key)

## Converts the source if it is new or has changed, and says so. A BaseMaterial3D is done by the end of the frame.
func refresh(receiver: _ShaderReceiver) -> bool:
	if not _values.is_empty() and self._read_values() == _values:
		return false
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
		return true
	# The engine brings a new material's shader up to date at once, and an edited one's only later.
	var snapshot = (source.duplicate() if source is BaseMaterial3D else _StandardShader.create_default())
	receiver.fetch(snapshot, _adopt.bind(snapshot))
	return true

## Builds the outputs from the code last fetched, with the injector's present features.
func inject() -> void:
	for key in _outputs.keys():
		self._build(key)

func _build(key: Array) -> void:
	var output: ShaderMaterial = _outputs.get(key)
	var snapshot: Material = _snapshot
	if snapshot == null or (snapshot is ShaderMaterial and snapshot.shader == null):
		return
	var paint: _SurfacePaint = _uses.get(key).paint
	# Its surface wears another material by now. This is built again if it comes back.
	if paint != null and paint.material != null and paint.material != _source:
		return
	var code: String = _code
	if paint != null and paint.variants != null and _empty_samplers.has(paint.albedo.sampler):
		var empty: PackedStringArray = _empty_samplers.duplicate()
		empty.erase(paint.albedo.sampler)
		code = self._prepare_code(empty)
	self._check_samplers(code, _injector.count_samplers() + int(paint != null and paint.has_maps()))
	var shader: Shader = _injector.get_shader(code, snapshot is BaseMaterial3D, _uses.get(key))
	if output.shader != shader:
		output.shader = shader
	var names: PackedStringArray = PackedStringArray()
	for uniform in shader.get_shader_uniform_list():
		names.append(str((uniform).get("name")))
	_uniforms.set(key, names)
	self._copy_values(key)

func _copy_values(key: Array) -> void:
	var output: ShaderMaterial = _outputs.get(key)
	var snapshot: Material = _snapshot
	var given: Dictionary = _uses.get(key).list_uniforms()
	given.merge(_textures)
	var paint: _SurfacePaint = _uses.get(key).paint
	if paint != null:
		given.merge(paint.list_uniforms())
	for name in instance_uniforms.keys():
		if instance_uniforms.get(name) != null or not given.has(name):
			given.set(name, instance_uniforms.get(name))
	output.render_priority = _uses.get(key).choose_priority(snapshot)
	for name in _uniforms.get(key):
		var value = (given.get(name) if given.has(name) else self._read_parameter(snapshot, name))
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
	var is_new: bool = code == "" or code != _source_code
	if is_new:
		self._take_code(code, snapshot)
	var empty: PackedStringArray = PackedStringArray()
	for name in _samplers:
		if not self._read_parameter(snapshot, name):
			empty.append(name)
	if not is_new and empty == _empty_samplers:
		for key in _uniforms.keys():
			self._copy_values(key)
		return
	_empty_samplers = empty
	_code = self._prepare_code(empty)
	self.inject()

## Without the samplers in `empty`.
func _prepare_code(empty: PackedStringArray) -> String:
	var plain: String = _ShaderText.new(_source_code).code
	return self._make_uniforms_plain(_Samplers.remove(plain, empty, _snapshot is BaseMaterial3D))

## `taken` is the number of the crowd's own samplers.
func _check_samplers(code: String, taken: int) -> void:
	if _BackEnd.has_compute() or _has_warned:
		return
	var advice: String = _Samplers.advise(_source, _Samplers.count_units(code), taken)
	_has_warned = advice != ""
	if _has_warned:
		push_warning(advice)

func _take_code(code: String, snapshot: Material) -> void:
	_source_code = code
	_late_flags = -1
	if snapshot is BaseMaterial3D:
		if code == "":
			_source_code = _StandardShader.write_code(snapshot)
		else:
			_KeptShaders.keep_standard(snapshot, code)
	elif snapshot is ShaderMaterial:
		_KeptShaders.keep_own(snapshot.shader)
		# The editor has a configuration warning for it.
		if not Engine.is_editor_hint():
			_SkinCall.warn_if_missing(snapshot.shader)
	if not _BackEnd.has_compute():
		_samplers = _Samplers.list_names(_ShaderText.new(_source_code).code)

## A crowd has materials of its own, so its instance uniforms can be ordinary ones, which may differ by surface.
func _make_uniforms_plain(source: String) -> String:
	var code: String = source
	var index_hint: RegEx = RegEx.create_from_string(INDEX_HINT)
	var before: Dictionary = instance_uniforms.duplicate()
	instance_uniforms.clear()
	for found in RegEx.create_from_string(INSTANCE_UNIFORM).search_all(source):
		instance_uniforms.set(found.get_string(2), before.get(found.get_string(2)))
		code = code.replace(found.get_string(), index_hint.sub(found.get_string(1), ""))
	return code

func _read_parameter(snapshot: Material, name: String):
	if not (snapshot is ShaderMaterial):
		return RenderingServer.material_get_param(snapshot.get_rid(), name)
	var value = snapshot.get_shader_parameter(name)
	return (snapshot.shader).get_default_texture_parameter(name) if value == null else value

const WATCH_FRAMES: int = 30

## Its groups are the declaration without `instance`, and the name.
const INSTANCE_UNIFORM: String = "\\binstance\\s+(uniform\\s+(?:\\w+\\s+)+(\\w+)(?=\\s*[:;=])[^;]*;)"

## With the comma or colon that goes with it.
const INDEX_HINT: String = "instance_index\\s*\\([^)]*\\)\\s*,|[:,]\\s*instance_index\\s*\\([^)]*\\)(?!\\s*,)"
