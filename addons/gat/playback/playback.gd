# Built from src/playback/playback.ts. Edit that file and run "npm run build".
@tool
## AnimationPlayer's rules for every instance of a crowd. Callers pass valid ids, slots and numbers.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _ClipTable = preload("res://addons/gat/playback/clip_table.gd")
const _EndQueue = preload("res://addons/gat/playback/end_queue.gd")
const _Layer = preload("res://addons/gat/playback/layer.gd")
const _LayerStore = preload("res://addons/gat/playback/layer_store.gd")

## Seconds. Moving it is all that it takes to animate the instances.
var clock: float = 0.0
var layers: _LayerStore = _LayerStore.new()
## Null while there is no rig.
var table: _ClipTable
## Grows whenever a clip's loop mode changes.
var loop_mode_version: int = 0
# Null until someone listens, so that a crowd with no listener pays nothing.
var _ends: _EndQueue = null

## Another rig has other clips, so every instance goes back to autoplay.
func set_rig(rig: GatRig) -> void:
	if self.table != null:
		if self.table.rig == rig:
			return
		for clip in self.table.rig._clips:
			clip.changed.disconnect(self._follow_loop_modes)
	self.table = (null if rig == null else _ClipTable.new(rig))
	if rig != null:
		for clip in rig._clips:
			clip.changed.connect(self._follow_loop_modes)
	self.layers.clear()
	self.layers.outgoing.write(0, _Layer.new())
	self._ends = null

func resize(count: int) -> void:
	var old_count: int = self.layers.own.count
	self.layers.resize(count)
	if self._ends != null:
		for id in range(count, old_count):
			self._ends.schedule(id, INF)
	if self.table == null:
		return
	var autoplay: _Layer = self.layers.outgoing.read(0)
	if self._find_end(autoplay) == INF:
		return
	# A one-shot that is under way must start afresh for a newcomer.
	var has_begun: bool = autoplay.phase_at(self.clock, Animation.LOOP_NONE) > _FrameLayout.PHASE_EPSILON
	for id in range(old_count, count):
		if has_begun:
			self._restart_autoplay(id)
		else:
			self._schedule(id)

## Starts a clip for every instance that has not been given one of its own.
func set_autoplay(slot: int) -> void:
	if self.layers.outgoing.slot_of(0) == slot:
		return
	self.layers.outgoing.write(0, self._start(slot, 0.0 if slot == _FrameLayout.SLOT_STILL else 1.0))
	self._reschedule_all()

func set_random_offsets(is_on: bool) -> void:
	self.layers.has_random_offsets = is_on
	self._reschedule_all()

func play(id: int, slot: int, blend_time: float, speed: float) -> void:
	var current: _Layer = self.layers.read(id)
	var fading: Array[_Layer] = self.list_fading(current)
	var phase: float = self._phase_of(current)
	var to_go: float = phase if speed < 0.0 else 1.0 - phase
	var loops: bool = self.table.loop_modes[slot] != Animation.LOOP_NONE
	if current.slot == slot and (loops or to_go > _FrameLayout.PHASE_EPSILON):
		# Games call play() every frame, and rounding the phase each time would make it drift.
		if is_equal_approx(current.rate * self.table.lengths[slot], speed) and not self.layers.follows_autoplay(id):
			return
		current.set_rate(speed / self.table.lengths[slot])
		current.set_phase(self.clock, phase)
		self._store(id, current, fading)
		return
	if blend_time > self.SHORTEST_FADE and current.slot != _FrameLayout.SLOT_STILL:
		current.set_phase(self.clock, phase)
		current.fade_out(self.clock, self.weigh_current(fading), blend_time)
		fading.append(current)
	else:
		fading.clear()
	self._store(id, self._start(slot, speed), fading)

func seek(id: int, seconds: float) -> void:
	var layer: _Layer = self.layers.read(id)
	if layer.slot == _FrameLayout.SLOT_STILL:
		return
	var fading: Array[_Layer] = self.list_fading(layer)
	var phase: float = seconds / self.table.lengths[layer.slot]
	var loops: bool = self.table.loop_modes[layer.slot] != Animation.LOOP_NONE
	layer.set_phase(self.clock, fposmod(phase, 2.0) if loops else clampf(phase, 0.0, 1.0))
	self._store(id, layer, fading)

## The layers that fade out behind an instance's own. The end of its clip cuts them short.
func list_fading(layer: _Layer) -> Array[_Layer]:
	var none: Array[_Layer] = []
	return none if layer.next == 0 or self._find_end(layer) <= self.clock else self.layers.list_fading(layer, self.clock)

func weigh_current(fading: Array[_Layer]) -> float:
	var weight: float = 1.0
	for layer in fading:
		weight -= layer.weight_at(self.clock)
	return maxf(0.0, weight)

## Starts noting the ends of clips, from now on.
func watch_ends() -> void:
	if self._ends != null:
		return
	self._ends = _EndQueue.new()
	self._reschedule_all()

## The next instance whose clip has ended, or -1.
func take_ended() -> int:
	return -1 if self._ends == null else self._ends.take_due(self.clock)

func _start(slot: int, speed: float) -> _Layer:
	var layer: _Layer = _Layer.new()
	layer.slot = slot
	layer.set_rate(speed / self.table.lengths[slot])
	layer.set_phase(self.clock, 1.0 if speed < 0.0 else 0.0)
	return layer

func _restart_autoplay(id: int) -> void:
	var layer: _Layer = self._start(self.layers.outgoing.slot_of(0), 1.0)
	if self.layers.has_random_offsets:
		layer.phase += _LayerStore.offset_of(id)
	var none: Array[_Layer] = []
	self._store(id, layer, none)

func _store(id: int, layer: _Layer, fading: Array[_Layer]) -> void:
	self.layers.write(id, layer, fading)
	self._schedule(id)

func _phase_of(layer: _Layer) -> float:
	return layer.phase_at(self.clock, self.table.loop_modes[layer.slot])

func _find_end(layer: _Layer) -> float:
	return layer.find_end(self.table.loop_modes[layer.slot])

func _schedule(id: int) -> void:
	if self._ends == null:
		return
	var end: float = self._find_end(self.layers.read(id))
	self._ends.schedule(id, end if end > self.clock else INF)

func _reschedule_all() -> void:
	if self._ends == null or self.table == null:
		return
	self._ends = _EndQueue.new()
	var autoplay_ends: bool = self._find_end(self.layers.outgoing.read(0)) != INF
	for id in range(self.layers.own.count):
		if autoplay_ends or not self.layers.follows_autoplay(id):
			self._schedule(id)

## Re-anchors the layers of a clip whose loop mode changed, so that each carries on from where it is.
func _follow_loop_modes() -> void:
	for slot in range(_FrameLayout.SLOT_FIRST_CLIP, self.table.clips.size()):
		var old_mode: int = self.table.loop_modes[slot]
		if self.table.clips[slot].loop_mode == old_mode:
			continue
		for id in range(self.layers.own.count):
			var layer: _Layer = self.layers.read(id)
			if layer.slot != slot and layer.next == 0:
				continue
			var fading: Array[_Layer] = self.list_fading(layer)
			for moved in ([layer] + fading):
				if moved.slot == slot:
					moved.set_phase(self.clock, moved.progress_at(self.clock, old_mode))
			if self._differs_from_autoplay(id, layer):
				self.layers.write(id, layer, fading)
		self.table.loop_modes[slot] = self.table.clips[slot].loop_mode
		self.loop_mode_version += 1
		self._reschedule_all()

# A change made before any time has passed must leave instances following autoplay.
func _differs_from_autoplay(id: int, layer: _Layer) -> bool:
	if not self.layers.follows_autoplay(id):
		return true
	var shared: _Layer = self.layers.read(id)
	var shared_phase: float = shared.phase + shared.rate * (layer.anchor - shared.anchor)
	return absf(shared_phase - layer.phase) > _FrameLayout.PHASE_EPSILON

## Seconds. A shorter fade is a cut, since a 32-bit weight could not follow it.
const SHORTEST_FADE: float = 0.0001
