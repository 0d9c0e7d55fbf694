import { _AppearancePath } from '../../data/appearance/appearance_path';
import { _BakeReport } from '../bake_report';
import { GatBakeOptions } from '../gat_bake_options';
import { _Origin } from '../origin';

/** Finds the nodes that are hidden in a scene and shown by a clip, whose meshes a bake must keep. */
export class _HiddenNodes extends RefCounted {
  _root: Node;
  _options: GatBakeOptions;
  _nodes: Node3D[] = [];

  constructor(root: Node, options: GatBakeOptions, report: _BakeReport) {
    super();
    this._root = root;
    this._options = options;
    let has_hidden: boolean = root.get(_AppearancePath.VISIBLE) === false;
    for (const node of root.find_children('*', 'Node3D', true, false))
      has_hidden = has_hidden || !(node as Node3D).visible;
    if (!has_hidden) return;
    if (options.rig !== null) {
      for (const name of options.rig._joint_names)
        if (name.ends_with(`:${_AppearancePath.VISIBLE}`))
          this._add(_AppearancePath.find_node(name.get_slice(':', 0), root));
      return;
    }
    this._read_scene(root);
    for (const path of options.clip_sources)
      this._read_source(report.load_source(_Origin.resolve(path) === '' ? path : _Origin.resolve(path)));
  }

  /** Another file's track goes to the node at its path, or else to the node of its name. */
  static find_namesake(path: NodePath, model: Node): Node | null {
    const names: string = str(path).get_slice(':', 0);
    const node: Node | null = model.get_node_or_null(NodePath(names));
    return node === null ? _AppearancePath.find_node(names.get_file().trim_prefix('%'), model) : node;
  }

  set_visible(is_shown: boolean): void {
    for (const node of this._nodes) node.visible = is_shown;
  }

  _read_source(source: Resource | null): void {
    if (source instanceof Animation) this._read_clip('', source, null);
    else if (source instanceof AnimationLibrary) {
      for (const name of source.get_animation_list())
        this._read_clip(name, source.get_animation(name) as Animation, null);
    } else if (source instanceof PackedScene && source.can_instantiate()) {
      const scene: Node = source.instantiate() as Node;
      this._read_scene(scene);
      scene.free();
    }
  }

  _read_scene(scene: Node): void {
    for (const found of scene.find_children('*', 'AnimationMixer', true, false)) {
      const mixer: AnimationMixer = found as AnimationMixer;
      const own_root: Node | null = scene === this._root ? mixer.get_node_or_null(mixer.root_node) : null;
      for (const name of mixer.get_animation_list())
        this._read_clip(name, mixer.get_animation(name) as Animation, own_root);
    }
  }

  /** `own_root` is null for a clip of another file. */
  _read_clip(name: string, clip: Animation, own_root: Node | null): void {
    if (name === 'RESET' || this._is_left_out(name)) return;
    for (const track of range(clip.get_track_count())) {
      const path: NodePath = clip.track_get_path(track);
      if (!str(path).ends_with(`:${_AppearancePath.VISIBLE}`) || !this._shows(clip, track)) continue;
      this._add(own_root === null ? _HiddenNodes.find_namesake(path, this._root) : own_root.get_node_or_null(path));
    }
  }

  _shows(clip: Animation, track: int): boolean {
    if (clip.track_get_type(track) !== Animation.TYPE_VALUE || !clip.track_is_enabled(track)) return false;
    for (const key of range(clip.track_get_key_count(track))) if (clip.track_get_key_value(track, key)) return true;
    return false;
  }

  _is_left_out(name: string): boolean {
    let is_listed: boolean = false;
    for (const clip of this._options.clips) {
      if (clip === null || String(clip.source) !== name) continue;
      if (clip.enabled) return false;
      is_listed = true;
    }
    return is_listed;
  }

  _add(node: Node | null): void {
    if (node instanceof Node3D && !node.visible) this._nodes.append(node);
  }
}
