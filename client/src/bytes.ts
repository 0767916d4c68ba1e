// Bytes travel to and from the server as strings, with one code unit for each.

export function toByteString(array: Uint8Array): string {
  let bytes = '';
  for (let at = 0; at < array.length; at += 8192) bytes += String.fromCharCode(...array.subarray(at, at + 8192));
  return bytes;
}

export function toByteArray(bytes: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(bytes, (byte) => byte.charCodeAt(0));
}
