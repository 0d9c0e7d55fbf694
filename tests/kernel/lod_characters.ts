import { type Accessor, NodeIO } from '@gltf-transform/core';
import { mat4, vec3 } from 'gl-matrix';
import { addVertex, createMesh, type TestMesh, toFlatSoup } from './lod_meshes.ts';

function element(accessor: Accessor | null, index: number): number[] | undefined {
  return accessor?.getElement(index, [] as number[]);
}

/** Every mesh of a glTF file as one, in the rest pose. A mesh without a skin is bound to its own node. */
export async function readCharacter(path: string): Promise<TestMesh> {
  const root = (await new NodeIO().read(path)).getRoot();
  const nodes = root.listNodes();
  const mesh = createMesh();
  for (const node of nodes) {
    const joints = node.getSkin()?.listJoints() ?? [node];
    const matrices = joints.map((joint, i) => {
      const inverseBind = element(node.getSkin()?.getInverseBindMatrices() ?? null, i) ?? mat4.create();
      return mat4.multiply(mat4.create(), joint.getWorldMatrix(), inverseBind);
    });
    for (const primitive of node.getMesh()?.listPrimitives() ?? []) {
      const first = mesh.surfaces.length;
      const count = primitive.getAttribute('POSITION')?.getCount() ?? 0;
      const material = primitive.getMaterial();
      for (let i = 0; i < count; i++) {
        const read = (name: string) => element(primitive.getAttribute(name), i);
        const binds = read('JOINTS_0') ?? [0];
        const weights = read('WEIGHTS_0') ?? [1];
        const matrix = new Float32Array(16);
        for (const [k, bind] of binds.entries()) mat4.multiplyScalarAndAdd(matrix, matrix, matrices[bind], weights[k]);
        const position = vec3.transformMat4([], read('POSITION') ?? [], matrix);
        const normal = vec3.transformMat4([], read('NORMAL') ?? [0, 0, 0], matrix.fill(0, 12, 15));
        addVertex(mesh, {
          position: [...position],
          normal: [...vec3.normalize(normal, normal)],
          uv: read('TEXCOORD_0'),
          skin: binds.map((bind, k) => [nodes.indexOf(joints[bind]), weights[k]]),
          surface: material ? root.listMaterials().indexOf(material) : 0,
        });
      }
      for (const index of primitive.getIndices()?.getArray() ?? Array(count).keys()) mesh.indices.push(first + index);
    }
  }
  // glTF asks for flat shading where a file has no normals.
  return mesh.normals.some((value) => value !== 0) ? mesh : toFlatSoup(mesh);
}
