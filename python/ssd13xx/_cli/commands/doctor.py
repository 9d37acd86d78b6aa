# SPDX-License-Identifier: GPL-2.0
"""ssd13xx doctor: print each check, and what to do about the first that fails."""

import re
import sys
from argparse import Namespace

from ..diagnose import checks, service
from ..system import output

LOG_LINES = 12


def run(args: Namespace) -> None:
    name = args.panel and args.panel.lower()
    findings = list(service.added_to(checks.chain(name), name))
    for finding in findings:
        print(f'{finding.mark():5} {finding.link:11} {finding.fact}')

    log = output('dmesg')
    lines = [line for line in log.splitlines() if re.search('ssd13[0x]|sh110|fbtft', line)]
    print('\nKernel log:' if log else '\nThe kernel log needs sudo.')
    for line in lines[-LOG_LINES:]:
        print(f'  {line}')

    print()
    for finding in findings:
        if finding.mark() == 'warn':
            print(f'Warning ({finding.link}): {finding.advice}')
    for finding in findings:
        if finding.mark() == 'FAIL':
            print(f'What to do ({finding.link}): {finding.advice}')
            sys.exit(1)
    print('Nothing is broken. If the picture is missing or wrong, run "ssd13xx test".')
