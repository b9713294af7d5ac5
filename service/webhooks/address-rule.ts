import { isIP } from 'node:net';
import ipaddr from 'ipaddr.js';

/** Outside this, IPv6 has only reserved ranges, some of which carry an IPv4 address. */
const GLOBAL_IPV6 = ipaddr.parseCIDR('2000::/3');
/** Azure answers its machines' private questions at this address, which is in a public range. */
const PLATFORM_ADDRESS = '168.63.129.16';
const HOST_NAME = /^(?=.*[a-z])[a-z\d_-]+(\.[a-z\d_-]+)*$/i;

/** Whether the operator can allow this: an address, a CIDR range or a host name. */
export function isAllowance(text: string): boolean {
  const [address = '', bits] = text.split('/');
  if (bits === undefined) return isIP(text) !== 0 || HOST_NAME.test(text);
  return isIP(address) !== 0 && ipaddr.isValidCIDR(text);
}

/** A URL's host with no brackets or final dot. `URL` has already put any spelling of an address in its usual form. */
export function hostOf(url: URL): string {
  return url.hostname.replace(/^\[|\]$|\.$/g, '');
}

/** Whether a webhook for `host` may be sent to `address`, which is what the host stands for. */
export function mayConnect(host: string, address: string, allowed: readonly string[]): boolean {
  if (isIP(address) === 0 || !ipaddr.isValid(address)) return false;
  const parsed = ipaddr.process(address);
  const isIn = ([base, bits]: ReturnType<typeof ipaddr.parseCIDR>) =>
    base.kind() === parsed.kind() && parsed.match(base, bits);
  const covers = (allowance: string) => {
    if (allowance.includes('/')) return isIn(ipaddr.parseCIDR(allowance));
    if (isIP(allowance)) return ipaddr.process(allowance).toString() === parsed.toString();
    return allowance.toLowerCase() === host;
  };
  if (allowed.some(covers)) return true;
  if (parsed.range() !== 'unicast') return false;
  return parsed.kind() === 'ipv4' ? parsed.toString() !== PLATFORM_ADDRESS : isIn(GLOBAL_IPV6);
}

export function notPublic(host: string): string {
  return `${host} is not a public address. The server's operator can allow it with --allow-webhook`;
}

/** Why a webhook can't go to this URL, as far as can be told without looking its name up. */
export function faultOfUrl(text: string, allowed: readonly string[]): string | undefined {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^https?:$/.test(url.protocol)) return 'expected an address that starts with http:// or https://';
  if (url.username || url.password) return 'expected an address with no user name or password in it';
  const host = hostOf(url);
  const isLocal = /(^|\.)localhost$/.test(host);
  if (!isIP(host) && !isLocal) return undefined;
  const addresses = isLocal ? ['127.0.0.1', '::1'] : [host];
  return addresses.some((address) => mayConnect(host, address, allowed)) ? undefined : notPublic(host);
}
