import { GatIKChain } from '../data/gat_ik_chain';
import { GatRig } from '../data/gat_rig';
import { GatClipOptions } from './gat_clip_options';

/** Settings for [method GatBaker.bake]. The defaults suit most characters. */
export class GatBakeOptions extends Resource {
  /**
   * How far the baked skin may stray from the source's, in metres on a character 1.8 m in size. It scales with
   * the model. A larger value gives smaller clips. Must be above 0.
   */
  @export_range(0.0001, 0.02, 0.0001, 'or_greater', 'suffix:m') tolerance: float = 0.001;
  /**
   * Loops a clip that ends as it begins, unless its name says that it is an action, such as "attack" or "jump".
   * A clip that loops in the source always does.
   */
  @exports detect_loops: boolean = true;
  /** The most levels of detail to build, the full mesh included. 1 builds no coarser ones. */
  @export_range(1, 8) max_lod_count: int = 8;
  /**
   * Models on the same skeleton to use as levels of detail, finest first. Each stands for the whole character, and
   * generated levels continue below the last. With none, the model's own stand-ins are used: meshes named like
   * [code]Body_LOD1[/code], or with a [member GeometryInstance3D.visibility_range_begin].
   */
  @export_file() lod_sources: PackedStringArray = PackedStringArray();
  /**
   * More files to take clips from: models, [Animation] or [AnimationLibrary] resources. Their tracks go to the joints of
   * the same names, or are retargeted: see [member retarget_mode]. A clip whose name is taken is called [code]file/name[/code].
   */
  @export_file() clip_sources: PackedStringArray = PackedStringArray();
  /** Clips to rename, trim, cut or leave out. They come first, in this order, and then the others as they are. */
  @exports clips: GatClipOptions[] = [];
  /** The names of meshes to leave out, as [method GatCharacter.get_mesh_names] gives them, or of stand-ins. */
  @exports excluded_meshes: PackedStringArray = PackedStringArray();
  /** A rig to share. The scene's meshes are bound to it by joint name, or retargeted, and the scene's own clips are not baked. */
  @exports rig: GatRig | null = null;
  /** Becomes [member GatRig.mirroring_enabled]. A shared rig keeps its own. */
  @exports mirroring_enabled: boolean = false;
  /** Becomes [member GatRig.mirror_pairs]. */
  @exports mirror_pairs: Dictionary<string, string> = {};
  /** Copies of these become [member GatCharacter.ik_chains]. */
  @exports ik_chains: GatIKChain[] = [];
  /** When [member clip_sources] and a shared [member rig] are retargeted. Otherwise their joints go by name. */
  @export_enum('Auto', 'Always', 'Never') retarget_mode: int = GatBakeOptions.RETARGET_AUTO;
  /** Which of the model's bones are which of a [SkeletonProfile]. With none, a humanoid's are guessed from their names. */
  @exports bone_map: BoneMap | null = null;
  /** The same for the clip sources and the shared rig. Each takes the map that names its bones, or else is guessed. */
  @exports source_bone_maps: BoneMap[] = [];
  /** Allows for skeletons that rest differently, one in an A and one in a T, as the importer's Fix Silhouette does. */
  @exports fix_silhouette: boolean = true;
  /** The profile's bones that [member fix_silhouette] leaves as they rest. Feet differ by their heels, not by their pose. */
  @exports silhouette_filter: PackedStringArray = PackedStringArray(['LeftFoot', 'RightFoot']);

  /** Why these options cannot be used, or an empty string. */
  _find_problem(): string {
    if (!(this.tolerance > 0.0 && is_finite(this.tolerance))) {
      return `the tolerance is ${this.tolerance}. Give a distance above 0, such as 0.001.`;
    }
    if (this.max_lod_count < 1 || this.max_lod_count > 8) return `max_lod_count is ${this.max_lod_count}. Give 1 to 8.`;
    for (const map of gd.ops.add([this.bone_map], this.source_bone_maps))
      if (map !== null && map.profile === null)
        return 'a bone map has no profile. Give it one, such as a SkeletonProfileHumanoid.';
    return '';
  }
}

export namespace GatBakeOptions {
  /** Retargets a source that has a map in [member source_bone_maps], or whose joints mostly have other names than the model's. */
  export const RETARGET_AUTO: int = 0;
  /** Also retargets a source with the same names, which keeps the model's own rest pose and proportions. */
  export const RETARGET_ALWAYS: int = 1;
  /** Joints always go by name. */
  export const RETARGET_NEVER: int = 2;
}
