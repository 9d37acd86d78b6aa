// SPDX-License-Identifier: GPL-2.0
/*
 * An awkward exporter of dma-bufs. Any ioctl on /dev/exporter returns one, as large as
 * its argument says, and the module's parameters set how they all behave.
 */
#include <linux/delay.h>
#include <linux/dma-buf.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/scatterlist.h>
#include <linux/vmalloc.h>

static bool io_memory, refuses;
static unsigned int delay_ms;
static int accesses;

module_param(io_memory, bool, 0644);
MODULE_PARM_DESC(io_memory, "Call the kernel's mapping I/O memory");
module_param(refuses, bool, 0644);
MODULE_PARM_DESC(refuses, "Refuse CPU access");
module_param(delay_ms, uint, 0644);
MODULE_PARM_DESC(delay_ms, "Take this long to grant CPU access, and give up at a signal");
module_param(accesses, int, 0444);
MODULE_PARM_DESC(accesses, "CPU accesses that have begun and not ended");

/* The importer reads with the CPU only, so an empty table will do. */
static struct sg_table *exporter_map(struct dma_buf_attachment *attachment,
				     enum dma_data_direction direction)
{
	static struct sg_table empty;

	return &empty;
}

static void exporter_unmap(struct dma_buf_attachment *attachment, struct sg_table *table,
			   enum dma_data_direction direction)
{
}

static void exporter_release(struct dma_buf *dmabuf)
{
	vfree(dmabuf->priv);
}

static int exporter_mmap(struct dma_buf *dmabuf, struct vm_area_struct *vma)
{
	return remap_vmalloc_range(vma, dmabuf->priv, vma->vm_pgoff);
}

static int exporter_vmap(struct dma_buf *dmabuf, struct iosys_map *map)
{
	if (io_memory)
		iosys_map_set_vaddr_iomem(map, (void __force __iomem *)dmabuf->priv);
	else
		iosys_map_set_vaddr(map, dmabuf->priv);

	return 0;
}

static int exporter_begin(struct dma_buf *dmabuf, enum dma_data_direction direction)
{
	if (refuses)
		return -EIO;
	if (delay_ms && msleep_interruptible(delay_ms))
		return -ERESTARTSYS;

	accesses++;

	return 0;
}

static int exporter_end(struct dma_buf *dmabuf, enum dma_data_direction direction)
{
	accesses--;

	return 0;
}

static const struct dma_buf_ops exporter_ops = {
	.map_dma_buf = exporter_map,
	.unmap_dma_buf = exporter_unmap,
	.release = exporter_release,
	.mmap = exporter_mmap,
	.vmap = exporter_vmap,
	.begin_cpu_access = exporter_begin,
	.end_cpu_access = exporter_end,
};

static long exporter_ioctl(struct file *file, unsigned int cmd, unsigned long size)
{
	DEFINE_DMA_BUF_EXPORT_INFO(info);
	struct dma_buf *dmabuf;
	int fd;

	info.ops = &exporter_ops;
	info.size = PAGE_ALIGN(size);
	info.flags = O_RDWR;
	info.priv = vmalloc_user(size);
	if (!info.priv)
		return -ENOMEM;

	dmabuf = dma_buf_export(&info);
	if (IS_ERR(dmabuf)) {
		vfree(info.priv);
		return PTR_ERR(dmabuf);
	}

	fd = dma_buf_fd(dmabuf, O_CLOEXEC);
	if (fd < 0)
		dma_buf_put(dmabuf);

	return fd;
}

static const struct file_operations exporter_fops = {
	.owner = THIS_MODULE,
	.unlocked_ioctl = exporter_ioctl,
};

static struct miscdevice exporter_device = {
	.minor = MISC_DYNAMIC_MINOR,
	.name = "exporter",
	.fops = &exporter_fops,
};
module_misc_device(exporter_device);

MODULE_IMPORT_NS(DMA_BUF);
MODULE_DESCRIPTION("An awkward exporter of dma-bufs, for tests");
MODULE_LICENSE("GPL");
