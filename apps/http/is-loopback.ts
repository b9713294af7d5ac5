import ipaddr from 'ipaddr.js';

/** Whether a host name or address, with no port, can only mean this machine. Nothing is looked up. */
export function isLoopback(host: string): boolean {
  const bare = host.replace(/^\[(.*)\]$/, '$1').toLowerCase();
  if (bare === 'localhost') return true;
  const isAddress = ipaddr.IPv4.isValidFourPartDecimal(bare) || ipaddr.IPv6.isValid(bare);
  return isAddress && ipaddr.process(bare).range() === 'loopback';
}
