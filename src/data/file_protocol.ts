/** The kernel's messages about mesh files. See protocol.ts. */
export class _FileProtocol extends RefCounted {}

export namespace _FileProtocol {
  export const FILE_TASK: int = 1;
}
