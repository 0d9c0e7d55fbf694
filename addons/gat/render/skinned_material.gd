# Built from src/render/skinned_material.ts. Edit that file and run "npm run build".
@tool
## A copy of one pass of a material, with skinning added. The source is only read.
extends RefCounted

const _ShaderInjector = preload("res://addons/gat/render/shader_injector.gd")
const _ShaderReceiver = preload("res://addons/gat/render/shader_receiver.gd")
const _StandardShader = preload("res://addons/gat/render/standard_shader.gd")

var output: ShaderMaterial = ShaderMaterial.new()
var _source: Material
var _injector: _ShaderInjector
var _joints: Texture2D
# A material sends no signal when it is edited, so its values are compared.
var _properties: Array[String] = []
var _values: Array = []
# The copy whose parameters `output` took. It keeps their textures alive.
var _snapshot: Material = null

func _init(source: Material, injector: _ShaderInjector, joints: Texture2D):
	# ERROR: Unsupported expression: SuperKeyword
	self._source = source
	self._injector = injector
	self._joints = joints

func is_ready() -> bool:
	return self.output.shader != null

## Converts the source if it is new or has changed. A BaseMaterial3D is done by the end of the frame.
func refresh(receiver: _ShaderReceiver) -> void:
	if not self._values.is_empty() and self._read_values() == self._values:
		return
	self._properties = []
	for property in self._source.get_property_list():
		var usage: int = property.get("usage")
		if (usage & PropertyUsageFlags.PROPERTY_USAGE_STORAGE) != 0:
			self._properties.append(str(property.get("name")))
	self._values = self._read_values()
	var source: Material = self._source
	if source is ShaderMaterial and source.shader != null:
		self._convert_shader_material(source, source.shader)
		return
	# The engine brings a new material's shader up to date at once, and an edited one's only later.
	var snapshot = (source.duplicate() if source is BaseMaterial3D else _StandardShader.create_default())
	receiver.fetch(snapshot, self._convert_base_material.bind(snapshot))

func _read_values() -> Array:
	var values: Array = []
	for property in self._properties:
		values.append(self._source.get(property))
	if self._source is ShaderMaterial and self._source.shader != null:
		values.append(self._source.shader.code)
	return values

func _convert_base_material(code: String, snapshot: BaseMaterial3D) -> void:
	var shader: Shader = self._injector.get_shader(_StandardShader.write_code(snapshot) if code == "" else code, "")
	self._adopt(shader, snapshot)
	for name in self._list_uniforms(shader):
		self.output.set_shader_parameter(name, RenderingServer.material_get_param(snapshot.get_rid(), name))

func _convert_shader_material(source: ShaderMaterial, source_shader: Shader) -> void:
	var folder: String = source_shader.resource_path.get_slice("::", 0).get_base_dir()
	var shader: Shader = self._injector.get_shader(source_shader.code, folder)
	self._adopt(shader, source)
	for name in self._list_uniforms(shader):
		var value = source.get_shader_parameter(name)
		self.output.set_shader_parameter(name, source_shader.get_default_texture_parameter(name) if value == null else value)

func _adopt(shader: Shader, snapshot: Material) -> void:
	self._snapshot = snapshot
	if self.output.shader != shader:
		self.output.shader = shader
	self.output.render_priority = snapshot.render_priority
	self.output.set_shader_parameter(self.JOINTS, self._joints)

func _list_uniforms(shader: Shader) -> PackedStringArray:
	var names: PackedStringArray = PackedStringArray()
	for uniform in shader.get_shader_uniform_list():
		names.append(str((uniform).get("name")))
	names.erase(self.JOINTS)
	return names

const JOINTS: String = "gat_joints"
