import { _BakeReport } from '../bake_report';
import { GatBakeOptions } from '../gat_bake_options';
import { _Figure } from './figure';
import { _Silhouette } from './silhouette';

/** Decides whether clips are retargeted from a source's skeleton to the model's, and pairs the bones if so. */
export class _BonePairs extends RefCounted {
  source: _Figure;
  target: _Figure = new _Figure();
  /** The model's largest. */
  skeleton: Skeleton3D | null;
  profile: SkeletonProfile;
  /** The profile's bones that both have. Empty when tracks go by name. */
  parts: PackedStringArray = PackedStringArray();
  /** The model's size over the source's. */
  ratio: float = 1.0;
  _options: GatBakeOptions;

  /** `source` has no bones where a file holds clips and no skeleton. */
  constructor(source: _Figure, model: Node, options: GatBakeOptions) {
    super();
    this.source = source;
    this._options = options;
    this.skeleton = _BonePairs.find_skeleton(model);
    this.profile = (
      options.bone_map === null ? new SkeletonProfileHumanoid() : options.bone_map.profile
    ) as SkeletonProfile;
    if (source.names.is_empty()) source.read_profile(this.profile);
    if (this.skeleton !== null) this.target.read_skeleton(this.skeleton);
  }

  static find_skeleton(root: Node): Skeleton3D | null {
    let largest: Skeleton3D | null = gd.as(root, Skeleton3D);
    for (const found of root.find_children('*', 'Skeleton3D', true, false)) {
      const skeleton: Skeleton3D = found as Skeleton3D;
      if (largest === null || skeleton.get_bone_count() > largest.get_bone_count()) largest = skeleton;
    }
    return largest;
  }

  /** `is_foreign` says that the names do not serve. `what` names the source in messages. */
  pair(is_foreign: boolean, what: string, report: _BakeReport): void {
    const map: BoneMap | null = this._choose_map();
    const is_asked: boolean = this._options.retarget_mode === GatBakeOptions.RETARGET_ALWAYS || map !== null;
    if (this._options.retarget_mode === GatBakeOptions.RETARGET_NEVER || !(is_asked || is_foreign)) return;
    this.target.match_bones(this._options.bone_map);
    if (this.source.bones.is_empty()) this.source.match_bones(map);
    for (const part of this.source.bones.keys()) if (this.target.bones.has(part)) this.parts.append(part);
    if (this.parts.is_empty()) {
      if (is_asked) report.fail(this._explain(what));
      return;
    }
    if (this._options.fix_silhouette) {
      _Silhouette.fix(this.source, this.profile, this._options.silhouette_filter);
      _Silhouette.fix(this.target, this.profile, this._options.silhouette_filter);
    }
    if (this.parts.has(String(this.profile.scale_base_bone)))
      this.ratio = this.target.find_height(this.profile) / this.source.find_height(this.profile);
    if (!is_asked && this._options.bone_map === null)
      report.warn(
        `${what} is retargeted by ${this.parts.size()} bones that were guessed from their names. If it looks wrong, give bone maps.`,
      );
  }

  /** Only these keep the source's moves. The others keep the model's lengths. */
  is_placed(part: string): boolean {
    return part === String(this.profile.root_bone) || part === String(this.profile.scale_base_bone);
  }

  /** The one that names most of the source's bones, if over half of those that it names are there. */
  _choose_map(): BoneMap | null {
    let best: BoneMap | null = null;
    let most: int = 0;
    for (const map of this._options.source_bone_maps) {
      if (map === null) continue;
      const profile: SkeletonProfile = map.profile as SkeletonProfile;
      let named: int = 0;
      let found: int = 0;
      for (const index of range(profile.bone_size)) {
        const name: string = String(map.get_skeleton_bone_name(profile.get_bone_name(index)));
        named += int(name !== '');
        found += int(this.source.names.has(name));
      }
      if (found <= most || found * 2 <= named) continue;
      best = map;
      most = found;
    }
    return best;
  }

  _explain(what: string): string {
    const start: string = `${what} cannot be retargeted`;
    if (this.skeleton === null) return `${start}: the model has no Skeleton3D. Set retarget_mode to Never.`;
    if (this.target.bones.is_empty())
      return `${start}: the model's bones are not known. Give a bone_map that names them.`;
    if (this.source.bones.is_empty())
      return `${start}: its bones are not known. Add a map that names them to source_bone_maps.`;
    return `${start}: its bone map and the model's have no bone in common. Give both the same SkeletonProfile.`;
  }
}
