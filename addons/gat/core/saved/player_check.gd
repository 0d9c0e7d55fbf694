# Built from src/core/saved/player_check.ts. Edit the source and run "npm run build".
@tool
## Proves that saved players name only what their state has, and can be computed with. It changes no player.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _SavedLayout = preload("res://addons/gat/data/saved_layout.gd")
const _Runner = preload("res://addons/gat/core/graph/runner.gd")
const _Layers = preload("res://addons/gat/core/play/layers.gd")
const _FieldLimits = preload("res://addons/gat/core/saved/field_limits.gd")
const _PlayerReader = preload("res://addons/gat/core/saved/player_reader.gd")
const _SavedFields = preload("res://addons/gat/core/saved/saved_fields.gd")

## By saved number, for the clips and then the sequences: 1 if an accepted player uses it.
var is_used: PackedByteArray = PackedByteArray()
var _runner: _Runner
var _saved: _SavedFields
var _limits: _FieldLimits = _FieldLimits.new()
var _reader: _PlayerReader = _PlayerReader.new()
# Holds one layer, to ask it whether it has faded out.
var _trial: _Layers = _Layers.new()
var _clock: float = 0.0
var _clip_count: int = 0
var _is_removed: PackedByteArray = PackedByteArray()
var _has_sequence: PackedByteArray = PackedByteArray()
var _has_mask: PackedByteArray = PackedByteArray()
var _lacks_shared: bool = false
var _last_id: int = -1

func _init(runner: _Runner, saved: _SavedFields):
	# ERROR: Unsupported expression: SuperKeyword
	_runner = runner
	_saved = saved

func set_ids(count: int, free_ids: PackedInt32Array) -> void:
	_is_removed.clear()
	_is_removed.resize(count)
	for id in free_ids:
		_is_removed[id] = 1

## The arrays say which numbers the state has. `graph_size` is 0 for a state with no graph.
func start(clock: float, clip_count: int, sequences: PackedByteArray, masks: PackedByteArray, graph_size: int) -> void:
	_clock = clock
	_clip_count = clip_count
	_has_sequence.clear()
	_has_sequence.append_array(sequences)
	_has_mask.clear()
	_has_mask.append_array(masks)
	is_used.clear()
	is_used.resize(clip_count + sequences.size())
	_limits.start(clock, clip_count, is_used.size(), graph_size)
	_reader.start(graph_size)
	_lacks_shared = graph_size > 0
	_last_id = -1

## Takes each piece of the list of changes in turn.
func accepts(fields: PackedInt32Array, values: PackedFloat64Array) -> bool:
	if not _limits.accepts(fields, values):
		return false
	while _reader.read_player(fields, values):
		if not self._accepts_id() or not self._accepts_sources() or not self._accepts_graph() or not self._accepts_layers():
			return false
	return true

## Whether the list may end here.
func is_complete() -> bool:
	return _reader.is_whole and not _lacks_shared

func _accepts_id() -> bool:
	var id: int = _reader.id
	if _lacks_shared:
		_lacks_shared = false
		return id == -1 and _reader.int_of(_SavedLayout.PLAYER_KIND) == _SavedLayout.KIND_GRAPH
	var is_new: bool = id > _last_id
	_last_id = id
	return is_new and id < _is_removed.size() and _is_removed[id] == 0

func _accepts_sources() -> bool:
	var source: int = _reader.int_of(_SavedLayout.PLAYER_SOURCE)
	for queued in _reader.queue:
		if not self._use(queued):
			return false
	var is_sequence: bool = _reader.int_of(_SavedLayout.PLAYER_KIND) == _SavedLayout.KIND_SEQUENCE
	var is_clip: bool = source < _clip_count
	# Gaits play as a sequence that goes by its heaviest clip.
	return (is_sequence or is_clip) and self._use(source)

func _use(source: int) -> bool:
	is_used[source] = 1
	return source < _clip_count or _has_sequence[source - _clip_count] == 1

func _accepts_graph() -> bool:
	var reader: _PlayerReader = _reader
	var size: int = reader.int_of(_SavedLayout.PLAYER_GRAPH_SIZE)
	var is_on_graph: bool = reader.int_of(_SavedLayout.PLAYER_KIND) == _SavedLayout.KIND_GRAPH
	if size == 0:
		return not is_on_graph
	if is_on_graph and (reader.int_of(_SavedLayout.PLAYER_FLAGS) & _SavedLayout.IS_HALTED) != 0:
		return false
	return size == reader.graph_values.size() and _runner.accepts(reader.graph_values, 0)

func _accepts_layers() -> bool:
	var layers: PackedFloat64Array = _reader.layers
	var role: float = float(_SavedLayout.ROLE_CURRENT)
	if _reader.layers_end == 0 or layers[_SavedLayout.LAYER_ROLE] != role:
		return false
	for at in range(0, _reader.layers_end, _SavedLayout.LAYER_FIELDS):
		if layers[at + _SavedLayout.LAYER_ROLE] < role or not self._accepts_layer(at):
			return false
		role = layers[at + _SavedLayout.LAYER_ROLE]
		var slot: int = int(layers[at + _SavedLayout.LAYER_SLOT])
		if is_used[slot] == 0 and not self._is_spent(at):
			is_used[slot] = 1
	return _reader.int_of(_SavedLayout.PLAYER_KIND) != _SavedLayout.KIND_SEQUENCE or self._accepts_sequence()

## It blends between two clips or more, in the order of their positions.
func _accepts_sequence() -> bool:
	var layers: PackedFloat64Array = _reader.layers
	var count: int = 0
	var position: float = -INF
	for at in range(0, _reader.layers_end, _SavedLayout.LAYER_FIELDS):
		if int(layers[at + _SavedLayout.LAYER_ROLE]) != _SavedLayout.ROLE_CURRENT:
			break
		if layers[at + _SavedLayout.LAYER_POSITION] <= position:
			return false
		position = layers[at + _SavedLayout.LAYER_POSITION]
		count += 1
	return count >= 2

func _accepts_layer(at: int) -> bool:
	var layers: PackedFloat64Array = _reader.layers
	var is_override: bool = int(layers[at + _SavedLayout.LAYER_ROLE]) == _SavedLayout.ROLE_OVERRIDE
	var has_channel: bool = layers[at + _SavedLayout.LAYER_CHANNEL] > 0.0
	if is_override != has_channel or layers[at + _SavedLayout.LAYER_HEADING] == 0.0:
		return false
	if (int(layers[at + _SavedLayout.LAYER_GRAPH_FLAGS]) & ~_SavedLayout.LAYER_FLAG_BITS) != 0:
		return false
	var mask: int = int(layers[at + _SavedLayout.LAYER_MASK])
	if _reader.has_mask(at) and (mask >= _has_mask.size() or _has_mask[mask] == 0):
		return false
	var start: float = layers[at + _SavedLayout.LAYER_START]
	var span: float = layers[at + _SavedLayout.LAYER_SPAN]
	var slack: float = 2.0 * _FrameLayout.PHASE_EPSILON
	return start > -slack and span > 0.0 and start + span < 1.0 + slack

## Earlier states hold layers that have faded out. Their clips need not be there.
func _is_spent(at: int) -> bool:
	var reader: _PlayerReader = _reader
	var trial: _Layers = _trial
	trial.reset(1)
	var layer: int = trial.create(0, Animation.LOOP_NONE)
	_saved.fill_layer(reader.layers, at, trial, layer)
	return trial.is_spent(layer, minf(_clock, reader.head[_SavedLayout.PLAYER_PAUSED_AT]))
