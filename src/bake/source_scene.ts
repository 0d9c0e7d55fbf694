import { _Layout } from '../data/layout';
import { _Names } from '../data/names';
import { _BakeReport } from './bake_report';
import { _ClipCut } from './clip_cut';
import { _ForeignClips } from './foreign_clips';
import { GatBakeOptions } from './gat_bake_options';
import { GatClipOptions } from './gat_clip_options';
import { _Origin } from './origin';
import { _SourceClip } from './source_clip';

/** What a scene holds that a bake uses. The scene never enters the tree, so its scripts' _ready never runs. */
export class _SourceScene extends RefCounted {
  meshes: MeshInstance3D[] = [];
  skeletons: Skeleton3D[] = [];
  mesh_names: PackedStringArray = PackedStringArray();
  cuts: _ClipCut[] = [];
  /** The clip that gives nodes their rest pose. It is not baked. */
  reset_clip: _SourceClip | null = null;
  hidden_mesh_count: int = 0;
  _clips: _SourceClip[] = [];
  _clip_names: PackedStringArray = PackedStringArray();
  _root: Node;
  _mixers: AnimationMixer[] = [];
  _report: _BakeReport;

  constructor(root: Node, report: _BakeReport) {
    super();
    this._root = root;
    this._report = report;
    this._visit(root, true);
  }

  has_clips(): boolean {
    for (const mixer of this._mixers) if (!mixer.get_animation_list().is_empty()) return true;
    return false;
  }

  /** Names are given before any mesh is left out, so that they do not depend on the choice. */
  exclude_meshes(names: PackedStringArray): void {
    const all_names: PackedStringArray = this.mesh_names.duplicate();
    this._report.origin.mesh_names = all_names;
    for (const name of names) {
      const index: int = this.mesh_names.find(name);
      if (!all_names.has(name))
        this._report.warn(`There is no mesh "${name}" to leave out. ${_Names.suggest(name, all_names)}`);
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
    if (has_own_rig) for (const path of options.clip_sources) this._read_foreign_clips(path);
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
      source.read();
      this.cuts.append(new _ClipCut(source, clip_options));
    }
  }

  list_moving_nodes(): Node3D[] {
    const nodes: Node3D[] = [];
    for (const cut of this.cuts) {
      for (const track of cut.source.tracks) if (track.bone < 0 && !nodes.has(track.node)) nodes.append(track.node);
    }
    return nodes;
  }

  /** The most that any clip scales each joint, keyed by node and bone. */
  find_largest_scales(): Dictionary<unknown[], float> {
    const scales: Dictionary<unknown[], float> = Dictionary();
    for (const cut of this.cuts) {
      for (const track of cut.source.tracks) {
        if (track.channel !== _Layout.CHANNEL_SCALE) continue;
        scales.set(
          [track.node, track.bone],
          maxf(scales.get([track.node, track.bone], 0.0), track.find_largest_value()),
        );
      }
    }
    return scales;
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

  _read_foreign_clips(file: string): void {
    const path: string = _Origin.resolve(file) === '' ? file : _Origin.resolve(file);
    const foreign: _ForeignClips = new _ForeignClips(this._root, this._report);
    foreign.read(path);
    for (const index of range(foreign.names.size())) {
      this._add_clip(foreign.names[index], path.get_file().get_basename(), foreign.animations[index], this._root, file);
    }
  }

  _add_clip(name: string, owner: string, animation: Animation, root: Node, file: string): void {
    const unique: string = _Names.make_unique(name, owner, this._clip_names);
    this._clip_names.append(unique);
    const clip: _SourceClip = new _SourceClip(unique, animation, root, this._report);
    this._clips.append(clip);
    this._report.origin.source_clips.set(unique, { length: animation.length, events: clip.list_events(), file: file });
  }

  _visit(node: Node, is_parent_shown: boolean): void {
    // A node that is not 3D passes on no visibility.
    const is_shown: boolean = node instanceof Node3D ? is_parent_shown && node.visible : true;
    if (node instanceof AnimationMixer) this._mixers.append(node);
    else if (node instanceof Skeleton3D) this.skeletons.append(node);
    else if (node instanceof MeshInstance3D) this._visit_mesh(node, is_shown);
    else if (node instanceof GeometryInstance3D && is_shown) {
      this._report.warn(`"${node.name}" is left out: it is a ${node.get_class()}, and only MeshInstance3D is baked.`);
    } else if (node instanceof SkeletonModifier3D && node.active) {
      this._report.warn(`The skeleton modifier "${node.name}" is not baked: clips play without it.`);
    }
    for (const child of node.get_children()) this._visit(child, is_shown);
  }

  _visit_mesh(node: MeshInstance3D, is_shown: boolean): void {
    if (node.mesh === null || node.mesh.get_surface_count() === 0) return;
    const is_shadow_only: boolean = node.cast_shadow === GeometryInstance3D.SHADOW_CASTING_SETTING_SHADOWS_ONLY;
    // A mesh that appears only at a distance is another mesh's stand-in.
    if (!is_shown || is_shadow_only || node.visibility_range_begin > 0.0) {
      this.hidden_mesh_count += 1;
      return;
    }
    const parent: Node | null = node.get_parent();
    this.mesh_names.append(_Names.make_unique(node.name, parent === null ? '' : String(parent.name), this.mesh_names));
    this.meshes.append(node);
  }
}
