import { z } from 'zod';

// zod would try `new Function` as it builds its first schema, which the page's security policy refuses and reports.
z.config({ jitless: true });
