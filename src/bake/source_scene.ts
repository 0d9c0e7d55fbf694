import { _Names } from '../data/names';
import { _BakeReport } from './bake_report';
import { _SourceClip } from './source_clip';

/** What a scene holds that a bake uses. The scene never enters the tree, so its scripts' _ready never runs. */
export class _SourceScene extends RefCounted {
  meshes: MeshInstance3D[] = [];
  skeletons: Skeleton3D[] = [];
  clips: _SourceClip[] = [];
  /** The clip that gives nodes their rest pose. It is not baked. */
  reset_clip: _SourceClip | null = null;
  hidden_mesh_count: int = 0;
  _mixers: AnimationMixer[] = [];
  _report: _BakeReport;

  constructor(root: Node, report: _BakeReport) {
    super();
    this._report = report;
    this._visit(root, true);
  }

  has_clips(): boolean {
    for (const mixer of this._mixers) if (!mixer.get_animation_list().is_empty()) return true;
    return false;
  }

  read_clips(): void {
    const names: PackedStringArray = PackedStringArray();
    const seen: unknown[] = [];
    for (const mixer of this._mixers) {
      const root: Node | null = mixer.get_node_or_null(mixer.root_node);
      if (root === null) continue;
      for (const name of mixer.get_animation_list()) {
        const animation: Animation = mixer.get_animation(name) as Animation;
        // An AnimationTree repeats the clips of its player.
        if (seen.has([name, animation, root])) continue;
        seen.append([name, animation, root]);
        const unique: string = _Names.make_unique(name, mixer.name, names);
        const clip: _SourceClip = new _SourceClip(unique, animation, root, this._report);
        if (name === 'RESET') {
          this.reset_clip = clip;
        } else {
          names.append(unique);
          this.clips.append(clip);
        }
      }
    }
  }

  list_moving_nodes(): Node3D[] {
    const nodes: Node3D[] = [];
    for (const clip of this.clips) {
      for (const track of clip.tracks) if (track.bone < 0 && !nodes.has(track.node)) nodes.append(track.node);
    }
    return nodes;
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
    if (is_shown && !is_shadow_only && node.visibility_range_begin === 0.0) this.meshes.append(node);
    else this.hidden_mesh_count += 1;
  }
}
