// The code pages of DOS, which the Encoding Standard leaves out. Scripts and terminals on Windows still send them.
import { toByteString } from '../byte-string.js';

const FIRST_EIGHT_BIT = 0x80;

/** The characters of the bytes from 80 to FF, by charset. */
const UPPER_HALVES: Record<string, string> = {
  ibm437:
    'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐' +
    '└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0',
  ibm850:
    'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐' +
    '└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u00ad±‗¾¶§÷¸°¨·¹³²■\u00a0',
  ibm852:
    'ÇüéâäůćçłëŐőîŹÄĆÉĹĺôöĽľŚśÖÜŤťŁ×čáíóúĄąŽžĘę¬źČş«»░▒▓│┤ÁÂĚŞ╣║╗╝Żż┐' +
    '└┴┬├─┼Ăă╚╔╩╦╠═╬¤đĐĎËďŇÍÎě┘┌█▄ŢŮ▀ÓßÔŃńňŠšŔÚŕŰýÝţ´\u00ad˝˛ˇ˘§÷¸°¨˙űŘř■\u00a0',
};

/** Whether a charset's name is that of one of these code pages. */
export function isDosCodePage(name: string): boolean {
  return Object.hasOwn(UPPER_HALVES, name);
}

/** Makes a decoder. It has no state. */
export function createDosDecoder(name: string): (bytes: Uint8Array) => string {
  const characterOf = (byte: string) => UPPER_HALVES[name][byte.charCodeAt(0) - FIRST_EIGHT_BIT];
  return (bytes) => toByteString(bytes).replace(/[\x80-\xff]/g, characterOf);
}
