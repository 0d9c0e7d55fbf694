import { _BakeReport } from './bake_report';
import { GatBakeOptions } from './gat_bake_options';
import { _LodSource } from './lod_source';
import { _Origin } from './origin';
import { _SourceScene } from './source_scene';

/** The user's own levels of detail: the LOD sources, or else the stand-ins in the model. */
export class _OwnLevels extends RefCounted {
  /** The meshes of each level, the full one first. */
  levels: MeshInstance3D[][] = [];
  _report: _BakeReport;

  constructor(scene: _SourceScene, options: GatBakeOptions, report: _BakeReport) {
    super();
    this._report = report;
    this.levels.append(scene.meshes);
    for (const file of options.lod_sources)
      if (!report.has_failed()) this._add_file(scene, _Origin.resolve(file) === '' ? file : _Origin.resolve(file));
    if (options.lod_sources.is_empty())
      for (const level of scene.stand_ins.list_levels(scene.meshes)) this._add_stand_ins(level);
    if (this.levels.size() <= options.max_lod_count) return;
    const counts: string = `max_lod_count is ${options.max_lod_count}, and the model brings ${this.levels.size()} levels of detail`;
    report.warn(`${counts}, so the coarsest are left out. Raise it to keep them.`);
    this.levels.resize(options.max_lod_count);
  }

  /** The triangles that a file would bring as a LOD source. 0 if it is no model. */
  static count_in_file(path: string): int {
    const root: Node | null = _LodSource.instantiate(new _BakeReport().load_source(path));
    if (root === null) return 0;
    const count: int = _OwnLevels._count_triangles(new _SourceScene(root, new _BakeReport()).meshes);
    root.free();
    return count;
  }

  _add_file(scene: _SourceScene, path: string): void {
    const source: _LodSource = new _LodSource(scene, this._report);
    source.read(path);
    const problem: string = this._find_problem(source.meshes);
    if (problem !== '')
      this._report.fail(`its LOD source ${path} has ${problem}. List solid meshes, each coarser than the last.`);
    this.levels.append(source.meshes);
  }

  _add_stand_ins(meshes: unknown[]): void {
    const problem: string = this._find_problem(meshes);
    if (problem === '') this.levels.append(meshes as MeshInstance3D[]);
    else
      this._report.warn(
        `The level of detail with "${(meshes[0] as Node).name}" is left out: it has ${problem}. Make it coarser.`,
      );
  }

  _find_problem(meshes: unknown[]): string {
    const count: int = _OwnLevels._count_triangles(meshes);
    const finer: int = _OwnLevels._count_triangles(this.levels[this.levels.size() - 1]);
    if (count === 0) return 'no triangles to draw';
    return count < finer ? '' : `${count} triangles, and the level before it has only ${finer}`;
  }

  static _count_triangles(meshes: unknown[]): int {
    let count: int = 0;
    for (const node of meshes) {
      const mesh: Mesh = (node as MeshInstance3D).mesh as Mesh;
      for (const surface of range(mesh.get_surface_count())) {
        const arrays: unknown[] = mesh.surface_get_arrays(surface);
        const corners: int = len(
          arrays[arrays[Mesh.ARRAY_INDEX] === null ? Mesh.ARRAY_VERTEX : Mesh.ARRAY_INDEX] as int[],
        );
        const primitive: int = _SourceScene.primitive_of(mesh, surface);
        if (primitive === Mesh.PRIMITIVE_TRIANGLES) count += floori(corners / 3.0);
        else if (primitive === Mesh.PRIMITIVE_TRIANGLE_STRIP) count += maxi(corners - 2, 0);
      }
    }
    return count;
  }
}
