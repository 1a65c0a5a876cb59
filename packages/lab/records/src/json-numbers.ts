/** Only a number with 16 digits or a three-digit exponent can be altered by a double. */
const RISKY_NUMBER = /[:,[]\s*-?(?:[\d.]{16}|[\d.]+[eE][+-]?\d{3})/;

/** An escape, a quote or a number: enough to tell the numbers outside strings from those inside. */
const TOKEN = /\\.|"|-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/g;

/** Puts quotes round each number in valid JSON that would not survive as a double. */
export function quoteInexactNumbers(json: string): string {
  if (!RISKY_NUMBER.test(json)) return json;
  let isInString = false;
  return json.replace(TOKEN, (token) => {
    if (token === '"') isInString = !isInString;
    return isInString || token === '"' || survives(token) ? token : `"${token}"`;
  });
}

function survives(token: string): boolean {
  const value = Number(token);
  // Ids are text: 1e+21 is not the id 1000000000000000000000, though it is the same number.
  if (/^-?\d+$/.test(token)) return Number.isSafeInteger(value);
  return Number.isFinite(value) && significantDigits(token) === significantDigits(String(value));
}

function significantDigits(number: string): string {
  const digits = number.split(/e/i, 1)[0].replace(/\D/g, '');
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return digits.slice(0, end).replace(/^0+/, '');
}
