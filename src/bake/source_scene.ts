import { _Layout } from '../data/layout';
import { _Names } from '../data/names';
import { _SourceAppearance } from './appearance/source_appearance';
import { _BakeReport } from './bake_report';
import { _ClipCut } from './clip_cut';
import { _ForeignClips } from './foreign_clips';
import { GatBakeOptions } from './gat_bake_options';
import { GatClipOptions } from './gat_clip_options';
import { _LodName } from './lod_name';
import { _Origin } from './origin';
import { _ScaleRange } from './scale_range';
import { _SceneMotion } from './scene/scene_motion';
import { _SceneSurvey } from './scene/scene_survey';
import { _SourceClip } from './source_clip';
import { _SourceShape } from './source_shape';
import { _StandIns } from './stand_ins';

/** What a scene holds that a bake uses. The scene never enters the tree, so its scripts' _ready never runs. */
export class _SourceScene extends RefCounted {
  root: Node;
  /** The full meshes to bake, and those with the excluded ones. */
  meshes: MeshInstance3D[] = [];
  all_meshes: MeshInstance3D[] = [];
  stand_ins: _StandIns = new _StandIns();
  skeletons: Skeleton3D[] = [];
  mesh_names: PackedStringArray = PackedStringArray();
  cuts: _ClipCut[] = [];
  /** The clip that gives nodes their rest pose. It is not baked. */
  reset_clip: _SourceClip | null = null;
  hidden_mesh_count: int = 0;
  /** It has no values until the clips are read. */
  appearance: _SourceAppearance;
  _clips: _SourceClip[] = [];
  _clip_names: PackedStringArray = PackedStringArray();
  // Every mesh that may be drawn, and whether it is visible.
  _found: Dictionary<MeshInstance3D, boolean> = Dictionary();
  _mixers: AnimationMixer[] = [];
  _motion: _SceneMotion;
  _report: _BakeReport;

  constructor(root: Node, report: _BakeReport) {
    super();
    this.root = root;
    this._report = report;
    const survey: _SceneSurvey = new _SceneSurvey(root, report);
    this.skeletons = survey.skeletons;
    this._mixers = survey.mixers;
    this._motion = new _SceneMotion(root, survey.drivers, report);
    for (const node of survey.meshes.keys()) this._visit_mesh(node, survey.meshes.get(node));
    this._sort_meshes();
    this.appearance = new _SourceAppearance(root, this.meshes);
  }

  /** The skeleton that bends a mesh, or null if it is rigid. */
  static find_skin_skeleton(node: MeshInstance3D): Skeleton3D | null {
    const skeleton: Skeleton3D | null = gd.as(node.get_node_or_null(node.skeleton), Skeleton3D);
    const mesh: ArrayMesh | null = gd.as(node.mesh, ArrayMesh);
    if (skeleton === null || skeleton.get_bone_count() === 0 || mesh === null) return null;
    for (const surface of range(mesh.get_surface_count())) {
      if ((mesh.surface_get_format(surface) & Mesh.ARRAY_FORMAT_BONES) !== 0) return skeleton;
    }
    return null;
  }

  static primitive_of(mesh: Mesh, surface: int): int {
    return mesh instanceof ArrayMesh ? mesh.surface_get_primitive_type(surface) : Mesh.PRIMITIVE_TRIANGLES;
  }

  has_clips(): boolean {
    for (const mixer of this._mixers) if (!mixer.get_animation_list().is_empty()) return true;
    return false;
  }

  /** Names are given before any mesh is left out, so that they do not depend on the choice. */
  exclude_meshes(names: PackedStringArray): void {
    const nodes: MeshInstance3D[] = this.meshes.duplicate();
    const all_names: PackedStringArray = this.mesh_names.duplicate();
    for (const stand_in of this.stand_ins.originals.keys()) {
      nodes.append(stand_in);
      all_names.append(this._name_mesh(stand_in, all_names));
    }
    this._report.origin.mesh_names = all_names;
    for (const name of names) {
      const index: int = this.mesh_names.find(name);
      if (all_names.has(name)) this.stand_ins.forget(nodes[all_names.find(name)]);
      else this._report.warn(`There is no mesh "${name}" to leave out. ${_Names.suggest(name, all_names)}`);
      if (index < 0) continue;
      this.meshes.remove_at(index);
      this.mesh_names.remove_at(index);
      this.hidden_mesh_count += 1;
    }
  }

  read_clips(options: GatBakeOptions): void {
    this._read_own_clips();
    // A shared rig brings its clips. The scene's own still say which of its nodes are joints.
    const has_own_rig: boolean = options.rig === null;
    if (has_own_rig) for (const path of options.clip_sources) this._read_foreign_clips(path, options);
    const none: GatClipOptions[] = [];
    const taken: PackedStringArray = PackedStringArray();
    for (const clip_options of _ClipCut.complete(this._clips, has_own_rig ? options.clips : none, this._report)) {
      const name: string = clip_options._get_baked_name();
      const source: _SourceClip = this._clips[this._clip_names.find(String(clip_options.source))];
      const problem: string = taken.has(name)
        ? 'another has that name. Rename one.'
        : clip_options._find_problem(source.animation.length);
      if (problem !== '') this._report.fail(`for the clip "${name}", ${problem}`);
      taken.append(name);
      this.cuts.append(new _ClipCut(source, clip_options));
    }
    this._motion.keeps_appearance = true;
    this.resolve_motion(this.cuts);
    for (const cut of this.cuts) cut.source.read();
    if (options.rig !== null) this.appearance.read_joints(options.rig._joint_names);
    else for (const cut of this.cuts) this.appearance.read_clip(cut.source, this.all_meshes, this._report);
  }

  /** Gives the clips plain tracks for all that they move. A clip that is left out gives no warnings. */
  resolve_motion(cuts: _ClipCut[]): void {
    const clips: _SourceClip[] = [];
    for (const cut of cuts) if (!clips.has(cut.source)) clips.append(cut.source);
    this._motion.resolve(clips);
  }

  /** With `only_turning`, not those whose position alone changes. */
  list_moving_nodes(only_turning: boolean = false): Node3D[] {
    const nodes: Node3D[] = [];
    for (const cut of this.cuts) {
      for (const track of cut.source.tracks) {
        const counts: boolean = !only_turning || track.channel !== _Layout.CHANNEL_POSITION;
        if (counts && track.bone < 0 && !nodes.has(track.node)) nodes.append(track.node);
      }
    }
    return nodes;
  }

  /** Those that any clip has a track for, on the meshes that are baked. */
  list_moving_shapes(): _SourceShape[] {
    const shapes: Dictionary<unknown[], _SourceShape> = Dictionary();
    for (const cut of this.cuts) {
      for (const track of cut.source.tracks) {
        const mesh: int = track.is_shape() ? this.meshes.find(track.node as MeshInstance3D) : -1;
        if (mesh < 0 || shapes.has([track.node, track.bone])) continue;
        const shape: _SourceShape = new _SourceShape(track.node, track.bone);
        shape.mesh_name = this.mesh_names[mesh];
        shapes.set([track.node, track.bone], shape);
      }
    }
    const listed: _SourceShape[] = [];
    listed.assign(shapes.values());
    return listed;
  }

  /** Keyed by node and bone, for those that any clip scales. */
  find_scale_ranges(): Dictionary<unknown[], _ScaleRange> {
    const ranges: Dictionary<unknown[], _ScaleRange> = Dictionary();
    for (const cut of this.cuts) {
      for (const track of cut.source.tracks) {
        if (track.channel === _Layout.CHANNEL_SCALE)
          ranges.get_or_add([track.node, track.bone], new _ScaleRange()).add_keys(track.key_words);
      }
    }
    return ranges;
  }

  _read_own_clips(): void {
    const seen: unknown[] = [];
    for (const mixer of this._mixers) {
      const root: Node | null = mixer.get_node_or_null(mixer.root_node);
      if (root === null) continue;
      for (const name of mixer.get_animation_list()) {
        const animation: Animation = mixer.get_animation(name) as Animation;
        // An AnimationTree repeats the clips of its player.
        if (seen.has([name, animation, root])) continue;
        seen.append([name, animation, root]);
        if (name !== 'RESET') this._add_clip(name, mixer.name, animation, root, '');
        else {
          this.reset_clip = new _SourceClip(name, animation, root, this._report);
          this.reset_clip.read();
        }
      }
    }
  }

  _read_foreign_clips(file: string, options: GatBakeOptions): void {
    const path: string = _Origin.resolve(file) === '' ? file : _Origin.resolve(file);
    const foreign: _ForeignClips = new _ForeignClips(this.root, this._report);
    foreign.read(path, options);
    for (const index of range(foreign.names.size())) {
      this._add_clip(foreign.names[index], path.get_file().get_basename(), foreign.animations[index], this.root, file);
    }
  }

  _add_clip(name: string, owner: string, animation: Animation, root: Node, file: string): void {
    const unique: string = _Names.make_unique(name, owner, this._clip_names);
    this._clip_names.append(unique);
    const clip: _SourceClip = new _SourceClip(unique, animation, root, this._report);
    this._clips.append(clip);
    this._report.origin.source_clips.set(unique, { length: animation.length, events: clip.list_events(), file: file });
  }

  _visit_mesh(node: MeshInstance3D, is_shown: boolean): void {
    if (node.cast_shadow === GeometryInstance3D.SHADOW_CASTING_SETTING_SHADOWS_ONLY) this.hidden_mesh_count += 1;
    else this._found.set(node, is_shown);
  }

  /** A stand-in by name counts even while hidden, since that is how a scene keeps it from being drawn twice. */
  _sort_meshes(): void {
    const near: MeshInstance3D[] = [];
    for (const node of this._found.keys())
      if (this._found.get(node) && node.visibility_range_begin <= 0.0) near.append(node);
    const far: MeshInstance3D[] = [];
    for (const node of this._found.keys()) {
      const level: int = _LodName.level_of(node);
      const is_named: boolean = level > 0 && _LodName.find_namesake(node, near, level) !== null;
      if (is_named || (this._found.get(node) && node.visibility_range_begin > 0.0)) far.append(node);
      else if (this._found.get(node)) this._add_mesh(node);
    }
    this.hidden_mesh_count += this._found.size() - this.meshes.size();
    this.all_meshes = this.meshes.duplicate();
    far.sort_custom((a: MeshInstance3D, b: MeshInstance3D) => _StandIns.rank_of(a) < _StandIns.rank_of(b));
    for (const node of far) this.stand_ins.add(node, this.meshes);
  }

  _add_mesh(node: MeshInstance3D): void {
    if (!this.meshes.is_empty() && _LodName.level_of(node) > _LodName.level_of(this.meshes[0])) {
      const stem: string = _LodName.stem_of(node);
      this._report.warn(
        `"${node.name}" is drawn at every distance: there is no mesh "${stem}" for it to stand in for. Rename it, or give it a visibility range.`,
      );
    }
    this.mesh_names.append(this._name_mesh(node, this.mesh_names));
    this.meshes.append(node);
  }

  _name_mesh(node: MeshInstance3D, taken: PackedStringArray): string {
    const parent: Node | null = node.get_parent();
    return _Names.make_unique(node.name, parent === null ? '' : String(parent.name), taken);
  }
}
