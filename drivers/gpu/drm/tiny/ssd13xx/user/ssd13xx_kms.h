/* SPDX-License-Identifier: GPL-2.0 */
/* The panel as a KMS device */

#ifndef SSD13XX_KMS_H
#define SSD13XX_KMS_H

struct ssd13xx_device;

int ssd13xx_kms_init(struct ssd13xx_device *ssd);

#endif
