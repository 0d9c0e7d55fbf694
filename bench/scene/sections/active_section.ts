import { _Layout } from '../../../src/data/layout';
import { GatMultiMeshInstance3D } from '../../../src/nodes/gat_multi_mesh_instance_3d';
import { GatSelection } from '../../../src/nodes/gat_selection';
import { GatGraph } from '../../../src/playback/graph/gat_graph';
import { _Army } from '../army';
import { _BulkMoves } from '../bulk_moves';
import { _Cast } from '../cast';
import { _Field } from '../field';
import { _Meter } from '../meter';

/** What a game's commands and queries cost the main thread in a large crowd, uploads included. */
export class _ActiveSection extends RefCounted {
  _meter: _Meter;
  _cast: _Cast;
  _army!: _Army;
  _result: Dictionary = {};
  // The main thread's milliseconds for a frame in which nothing is asked of the crowd.
  _idle: float = 0.0;
  // The clip of the next crossfade.
  _turn: int = 0;
  _state: PackedByteArray = PackedByteArray();

  constructor(meter: _Meter, cast: _Cast) {
    super();
    this._meter = meter;
    this._cast = cast;
  }

  async run(): Promise<unknown> {
    this._result.set('count', _ActiveSection.COUNT);
    await this._measure_commands();
    await this._measure_graph();
    await this._measure_root_motion();
    await this._measure_game();
    await this._measure_small_crowds();
    const moves: _BulkMoves = new _BulkMoves(this._meter, this._cast);
    this._result.set('settledFewMs', await moves.time_aftermath(1000));
    this._result.set('settledManyMs', await moves.time_aftermath(512000));
    return this._result;
  }

  /** The part that needs an engine of its own. */
  async run_on_opengl(): Promise<unknown> {
    const moves: _BulkMoves = new _BulkMoves(this._meter, this._cast);
    return await moves.compare_game(_ActiveSection.OPENGL_COUNT, _ActiveSection.SKELETONS);
  }

  async _muster(): Promise<void> {
    this._army = new _Army(this._cast, _ActiveSection.COUNT, this._meter.root);
    await this._meter.skip_frames(_Meter.CROWD_WARM_UP);
    this._idle = (await this._meter.time_frames(1.0)).get('cpuMs') as float;
  }

  /** Notes the microseconds for each of the `count` things that the action does: the median of up to five tries. */
  async _time(name: string, count: int, action: Callable): Promise<void> {
    const times: PackedFloat64Array = PackedFloat64Array();
    const begun: int = Time.get_ticks_msec();
    while (times.size() < _Meter.FEWEST_SAMPLES && Time.get_ticks_msec() - begun < _ActiveSection.MOST_MILLISECONDS) {
      // The fades of the last try end first.
      this._army.crowd.advance(_ActiveSection.FADE);
      await this._meter.skip_frames(1);
      const start: float = this._meter.read_cpu_within_frame();
      action.call();
      await this._meter.skip_frames(1);
      times.append(this._meter.read_cpu_within_frame() - start - this._idle);
    }
    this._result.set(name, (this._meter.find_median(times) * 1000.0) / count);
  }

  async _measure_commands(): Promise<void> {
    await this._muster();
    const crowd: GatMultiMeshInstance3D = this._army.crowd;
    this._result.set('isNative', crowd.is_core_native());
    const instances: MultiMesh = new MultiMesh();
    instances.transform_format = MultiMesh.TRANSFORM_3D;
    instances.mesh = this._cast.character._meshes[0];
    instances.custom_aabb = this._army.field.find_unseen_box();
    instances.instance_count = _ActiveSection.COUNT;
    await this._time('yardstickUs', _ActiveSection.COUNT, this._place_all.bind(instances));

    const memory: int = this._read_own_memory();
    await this._time('selectionUs', _ActiveSection.COUNT, this._fade_selection.bind(crowd.select_all()));
    this._result.set('commandedBytes', float(this._read_own_memory() - memory) / _ActiveSection.COUNT);
    await this._time('playUs', _ActiveSection.CALLS, this._fade_each);
    await this._time('jointUs', _ActiveSection.CALLS, this._ask_for_joints);
    await this._time('radiusUs', _ActiveSection.QUERIES, this._army.find_neighbours.bind(_ActiveSection.QUERIES));
    await this._time('rayUs', _ActiveSection.QUERIES, this._army.shoot.bind(_ActiveSection.QUERIES));
    await this._time('saveUs', 1, this._save);
    await this._time('loadUs', 1, crowd.load_state.bind(this._state));

    const model = this._cast.scene.instantiate() as Node3D;
    const player = model.find_children('*', 'AnimationPlayer', true, false)[0] as AnimationPlayer;
    await this._time('playerUs', _ActiveSection.CALLS, this._fade_player.bind(player));
    model.free();
    this._army.dismiss();
  }

  /** A software driver keeps its video memory in the process too. */
  _read_own_memory(): int {
    const is_shared: boolean = RenderingServer.get_video_adapter_type() === RenderingDevice.DEVICE_TYPE_CPU;
    return (
      this._meter.read_memory() - (is_shared ? int(Performance.get_monitor(Performance.RENDER_VIDEO_MEM_USED)) : 0)
    );
  }

  _place_all(instances: MultiMesh): void {
    for (const id of range(_ActiveSection.COUNT)) instances.set_instance_transform(id, Transform3D.IDENTITY);
  }

  _next_clip(): StringName {
    this._turn += 1;
    return StringName(this._cast.clip_of(this._turn).resource_name);
  }

  _fade_selection(selection: GatSelection): void {
    selection.play(this._next_clip(), _ActiveSection.FADE);
  }

  _fade_each(): void {
    const crowd: GatMultiMeshInstance3D = this._army.crowd;
    const clip: StringName = this._next_clip();
    for (const id of range(0, _ActiveSection.COUNT, _ActiveSection.STRIDE)) crowd.play(id, clip, _ActiveSection.FADE);
  }

  /** Each call names another clip than the last, so that each begins a fade. */
  _fade_player(player: AnimationPlayer): void {
    const clips: StringName[] = [this._next_clip(), this._next_clip()];
    for (const index of range(_ActiveSection.CALLS))
      player.play(clips[index & 1] as string, (index & 3) * _ActiveSection.FADE);
  }

  /** Of a joint halfway down the rig, as a hand or a foot is. */
  _ask_for_joints(): void {
    const crowd: GatMultiMeshInstance3D = this._army.crowd;
    const names: PackedStringArray = this._cast.rig.get_joint_names();
    const joint: StringName = StringName(names[names.size() >> 1]);
    for (const id of range(0, _ActiveSection.COUNT, _ActiveSection.STRIDE)) crowd.get_joint_transform(id, joint);
  }

  _save(): void {
    this._state = this._army.crowd.save_state();
  }

  async _measure_graph(): Promise<void> {
    await this._muster();
    const space: AnimationNodeBlendSpace1D = new AnimationNodeBlendSpace1D();
    for (const point of range(3)) {
      const node: AnimationNodeAnimation = new AnimationNodeAnimation();
      node.animation = StringName(this._cast.clip_of(point).resource_name);
      space.add_blend_point(node, point / 2.0);
    }
    const graph: GatGraph = new GatGraph();
    graph.tree_root = space;
    this._army.crowd.graph = graph;
    const values: PackedFloat32Array = PackedFloat32Array();
    for (const id of range(_ActiveSection.COUNT)) values.append(fmod(id * 0.618034, 1.0));
    await this._time('blendSpaceUs', _ActiveSection.COUNT, this._steer.bind(this._army.crowd.select_all(), values));
    this._army.dismiss();
  }

  /** A value takes effect when time moves on. */
  _steer(selection: GatSelection, values: PackedFloat32Array): void {
    values.reverse();
    selection.set_parameter_array(StringName('parameters/blend_position'), values);
    this._army.crowd.advance(0.001);
  }

  async _measure_root_motion(): Promise<void> {
    await this._muster();
    const crowd: GatMultiMeshInstance3D = this._army.crowd;
    crowd.autoplay_clips = PackedStringArray([this._cast.clip_of(1).resource_name]);
    crowd.root_motion_track = NodePath(this._find_moving_joint());
    crowd.apply_root_motion = true;
    await this._meter.skip_frames(2);
    await this._time('rootMotionUs', _ActiveSection.COUNT, this._wait);
    this._army.dismiss();
  }

  _wait(): void {}

  /** The topmost that the clip animates. Where clips walk on the spot, the hips' sway costs as much as travel would. */
  _find_moving_joint(): string {
    const animated: int = _Layout.TRACK_ANIMATED | (_Layout.TRACK_ANIMATED << _Layout.TRACK_FLAG_BITS);
    const names: PackedStringArray = this._cast.rig.get_joint_names();
    for (const joint of range(names.size()))
      if ((this._cast.clip_of(1)._entry_of(joint) & animated) !== 0) return names[joint];
    return names[0];
  }

  async _measure_game(): Promise<void> {
    await this._muster();
    this._army.start_game();
    const tree: SceneTree = this._army.field.get_tree();
    tree.process_frame.connect(this._army.play_frame);
    await this._meter.skip_frames(2);
    this._result.set('gameMs', (await this._meter.time_frames(3.0)).get('cpuMs'));
    tree.process_frame.disconnect(this._army.play_frame);
    this._army.dismiss();

    const field: _Field = this._cast.create_field(_ActiveSection.SKELETONS);
    field.add_child(this._cast.create_skeletons(field));
    await this._time_field('skeletonsMs', field);
  }

  async _measure_small_crowds(): Promise<void> {
    for (const nodes of [1, _ActiveSection.SMALL_CROWDS]) {
      const field: _Field = this._cast.create_field(roundi((_ActiveSection.SMALL_CROWDS * 10.0) / nodes));
      for (const _node of range(nodes)) field.add_child(this._cast.autoplay_crowd(this._cast.create_crowd(field)));
      await this._time_field(nodes === 1 ? 'oneCrowdMs' : 'smallCrowdsMs', field);
    }
  }

  async _time_field(name: string, field: _Field): Promise<void> {
    field.look_away();
    this._meter.root.add_child(field);
    await this._meter.skip_frames(_Meter.CROWD_WARM_UP);
    this._result.set(name, (await this._meter.time_frames(3.0)).get('cpuMs'));
    field.free();
  }
}

export namespace _ActiveSection {
  export const COUNT: int = 100000;
  export const OPENGL_COUNT: int = 20000;
  /** Single calls go to every tenth instance. */
  export const STRIDE: int = 10;
  export const CALLS: int = 10000;
  export const QUERIES: int = 2000;
  export const SKELETONS: int = 200;
  export const SMALL_CROWDS: int = 200;
  /** Seconds. */
  export const FADE: float = 0.2;
  /** No further try of a measure is begun after this long. */
  export const MOST_MILLISECONDS: int = 8000;
}
